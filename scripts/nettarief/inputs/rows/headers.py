"""Finds the header among a file's first rows, and says which column is which."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from decimal import Decimal

from nettarief.core.errors import InputError, MissingColumnsError
from nettarief.inputs.contract import limits
from nettarief.inputs.contract.schema import Column, Table, plain_name
from nettarief.inputs.contract.settings import FileSettings
from nettarief.inputs.contract.time_words import time_role
from nettarief.inputs.contract.units import UNITS, is_only_a_scale, scale_in
from nettarief.inputs.formats.grid import Grid
from nettarief.inputs.parsing.dates import is_clock, is_moment
from nettarief.inputs.parsing.kinds import Moment
from nettarief.inputs.parsing.zones import split_zone
from nettarief.inputs.rows import quantities

IGNORE = "ignore"


@dataclass
class Header:
    index: int
    """Of its last row."""
    texts: list[str]
    columns: dict[str, int] = field(default_factory=dict)
    """The position of each of the table's columns that the file has."""
    connections: dict[int, str] = field(default_factory=dict)
    """In a wide file: the connection that heads each column of readings."""
    unknown: list[int] = field(default_factory=list)
    is_dutch: bool = False
    ean: str | None = None
    """The connection of a file of readings that has no column for it."""
    zone: str | None = None
    worths: dict[int, Decimal | int] = field(default_factory=dict)
    """By position: the worth of a header's unit in that of its column, where they differ."""
    units: set[str] = field(default_factory=set)
    """The units that its quantities are read in."""
    is_register: bool = False
    is_hourly: bool = False
    """Its rows are taken for hours."""


def _stated(text: str, settings: FileSettings) -> str | None:
    return next((name for header, name in settings.columns.items() if plain_name(header) == plain_name(text)), None)


def _column_for(text: str, table: Table, settings: FileSettings) -> Column | None:
    """A header may add its column's own unit, or a time zone."""
    if name := _stated(text, settings):
        return table.by_name.get(name)
    if column := table.by_header.get(plain_name(text)):
        return column
    column = table.by_header.get(plain_name(split_zone(text)[0]))
    if column and isinstance(column.kind, Moment):
        return column
    return quantities.with_own_unit(text, table)


def score(row: list[str], table: Table, settings: FileSettings) -> int:
    """How many of the table's columns this row names."""
    return len({column.name for text in set(row[:500]) if (column := _column_for(text[:200], table, settings))})


def likeliest_row(head: list[list[str]], points: Callable[[list[str]], int]) -> int:
    def likeness(index: int) -> tuple[int, int]:
        own, filled = points(head[index]), sum(bool(cell.strip()) for cell in head[index])
        # Without a known word, the header is the first row that is more than a title.
        return own, filled if own else min(filled, 2)

    return max(range(len(head)), key=likeness)


def trimmed(row: list[str]) -> list[str]:
    texts = [text.strip(" \t\r\n\ufeff\xa0") for text in row]
    while texts and not texts[-1]:
        texts.pop()
    return texts


def twins(header: Header, one: str, other: str, name: str) -> InputError:
    return InputError(
        f"row {header.index + 1}: the columns {one!r} and {other!r} both mean {name}; "
        f"remove one, or set it to {IGNORE} under columns in nettarief.toml"
    )


def lacking(header: Header, table: Table, missing: list[str]) -> MissingColumnsError:
    found = ", ".join(text[:40] for text in header.texts[:12] if text)
    is_ean = table.measure and missing == ["ean"]
    setting = 'ean = "the EAN"' if is_ean else f'columns = {{ "its header" = "{missing[0]}" }}'
    return MissingColumnsError(
        f"row {header.index + 1} lacks the required column{'s' * (len(missing) > 1)} {', '.join(missing)} "
        f"of table {table.name}. It has: {found}. Add or rename the column in the header, "
        f"or set {setting} for this file in nettarief.toml"
    )


def check_stated(head: list[list[str]], table: Table, settings: FileSettings, names: Collection[str]) -> None:
    if not any(cell.strip() for row in head for cell in row):
        raise InputError(f"is empty; give it the header row of table {table.name}, or remove it")
    for text, name in settings.columns.items():
        if name not in names:
            raise InputError(
                f"nettarief.toml reads {text!r} as {name}, which is no column of {table.name}. "
                f"Use one of {', '.join(names)}"
            )


def _times_by_words(header: Header, below: list[list[str]]) -> None:
    """The start or end of an hour under a header such as `period_to`."""
    for position in list(header.unknown):
        role = time_role(header.texts[position]) or ""
        role = {"end_date": "end"}.get(role, role)
        cells = [row[position].strip() for row in below if position < len(row)]
        has_times = any(is_moment(cell) and not is_clock(cell) for cell in cells)
        if role in ("start", "end") and role not in header.columns and has_times:
            header.columns[role] = position
            header.unknown.remove(position)


def _quantities_by_words(header: Header, table: Table) -> None:
    """A header in another unit, or in other words, gives a column that no known header gives."""
    for position in list(header.unknown):
        column = quantities.by_words(header.texts[position], table)
        if column and column.name not in header.columns and quantities.fits(header.texts[position], column):
            header.columns[column.name] = position
            header.unknown.remove(position)


def _scales(header: Header, head: list[list[str]], table: Table, settings: FileSettings) -> None:
    """Each unit in a header is applied or refused."""
    read = {position: table.by_name[name] for name, position in header.columns.items()}
    read = {position: column for position, column in read.items() if quantities.bases(column)}
    given = {base for column in read.values() for base in quantities.bases(column)}
    for position in header.unknown:
        quantities.check_unread(header.index + 1, header.texts[position], table, header.columns, given)
    stated = None if table.is_register else settings.unit
    for position, column in read.items():
        text = header.texts[position]
        unit = quantities.unit_of(header.index + 1, text, column, stated)
        if not (unit or scale_in(text).unit or table.is_register):
            below = [row[position] for row in head[header.index + 1 : header.index + 2] if position < len(row)]
            titles = [" ".join(row).strip() for row in head[: header.index]]
            quantities.check_remarks(header.index + 1, text, column, [*titles, *filter(is_only_a_scale, below)])
        header.units |= {unit} if unit and UNITS[unit].worth != 1 else quantities.bases(column)
        if unit and UNITS[unit].worth != 1:
            header.worths[position] = UNITS[unit].worth


def find_header(grid: Grid, table: Table, settings: FileSettings, may_lack: Collection[str] = ()) -> Header:
    head = grid.head
    check_stated(head, table, settings, [*table.by_name, IGNORE])
    index = likeliest_row(head, lambda row: score(row, table, settings))
    header = Header(index, trimmed(head[index]), zone=settings.time_zone)
    header.is_register, header.is_hourly = table.is_register, bool(table.hourly_by)
    limits.check_width(len(header.texts))
    for position, text in enumerate(header.texts):
        column, stated = _column_for(text[:200], table, settings), _stated(text, settings)
        if not stated and quantities.is_normal_hours(text, table, header.texts):
            column = table.by_name["kwh_normal"]
        if column is None:
            if stated != IGNORE:
                header.unknown.append(position)
        elif column.name in header.columns:
            raise twins(header, header.texts[header.columns[column.name]], text, column.name)
        else:
            header.columns[column.name] = position
            header.is_dutch |= not plain_name(text).startswith(plain_name(column.name))
    if header.is_hourly:
        _times_by_words(header, head[index + 1 :] + grid.sample)
    _quantities_by_words(header, table)
    if "end" in header.columns:  # The first time in a row is the one that places it.
        header.columns["end"] = header.columns.pop("end")
    for name, position in header.columns.items():
        if isinstance(table.by_name[name].kind, Moment):
            header.zone = header.zone or split_zone(header.texts[position])[1] or None
    _scales(header, head, table, settings)
    present = {*header.columns, *may_lack}
    if missing := [column.name for column in table.columns if column.required and column.name not in present]:
        raise lacking(header, table, missing)
    return header
