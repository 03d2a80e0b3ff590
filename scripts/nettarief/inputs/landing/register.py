"""Reads a register, which may have rows for both commodities."""

from collections.abc import Iterator
from pathlib import Path

from nettarief.core.errors import InputError, MissingColumnsError
from nettarief.inputs.contract.schema import Table
from nettarief.inputs.contract.settings import FileSettings
from nettarief.inputs.formats.grid import Grid
from nettarief.inputs.parsing.dates import is_moment
from nettarief.inputs.rows import headers, lists, rows_file
from nettarief.inputs.rows.conventions import Survey
from nettarief.inputs.rows.convert import kinds_by_position
from nettarief.inputs.rows.headers import Header
from nettarief.inputs.rows.rows_file import Written


def _header(grid: Grid, table: Table, settings: FileSettings) -> Header:
    """A column of dates under an unknown header may be the start, so then the start is not left open."""
    header = headers.find_header(grid, table, settings, may_lack=["valid_from"])
    below = grid.head[header.index + 1 :] + grid.sample
    cells = (row[at].strip() for at in header.unknown for row in below if at < len(row))
    if "valid_from" not in header.columns and any(is_moment(cell) and not cell.isdigit() for cell in cells):
        raise headers.lacking(header, table, ["valid_from"])
    return header


def _write(grid: Grid, table: Table, settings: FileSettings, scratch: Path, by_size: bool) -> tuple[Header, Written]:
    header, commodity = _header(grid, table, settings), table.name.partition("_")[0]
    sieve = lists.Sieve(
        commodity,
        header.columns[lists.SIZES[commodity]],
        header.columns["operator"],
        lists.product_at(header.texts),
        by_size,
    )
    header.unknown = [at for at in header.unknown if at != sieve.product_at]
    survey = Survey(grid, header, kinds_by_position(table, header), settings)
    written = rows_file.write(survey, lambda found: lists.OpenStart(table, header, found), scratch, sieve)
    written.tally.set_aside |= {reason: len(rows) for reason, rows in sieve.left.items() if rows}
    return header, written


def read(
    grid: Grid, tables: list[Table], settings: FileSettings, scratch: Path
) -> Iterator[tuple[Table, Header, Written]]:
    """The likeliest table first. Each result's files are in `scratch` until the next is asked for."""
    other = next(table for table in lists.REGISTERS.values() if table is not tables[0])
    by_size = other in tables
    if by_size:
        try:
            _header(grid, other, settings)
        except InputError:
            by_size = False
    header, written = _write(grid, tables[0], settings, scratch, by_size)
    count = written.tally.set_aside.get(lists.OTHER)
    if written.out.row_count or not count:
        yield tables[0], header, written
    if count:
        try:
            yield other, *_write(grid, other, settings, scratch, by_size)
        except MissingColumnsError as error:
            raise InputError(f"{count:,} rows are {lists.OTHER}, and {error}") from None
