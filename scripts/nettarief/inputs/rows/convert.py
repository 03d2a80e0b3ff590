"""Converts batches of text into typed rows and faults. No row is dropped without a fault, unless it is empty."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nettarief.inputs.contract.schema import Table
from nettarief.inputs.formats.grid import Batch
from nettarief.inputs.parsing.cells import Cells, constant, reader_for
from nettarief.inputs.parsing.kinds import Convention, Kind, Moment, Number
from nettarief.inputs.rows.headers import Header
from nettarief.inputs.rows.receipts import EMPTY, FAULTY, Tally

FAULTS = pa.schema(
    {
        "source_row": pa.int64(),
        "column_name": pa.string(),
        "cell": pa.string(),
        "problem": pa.string(),
        "account_id": pa.string(),
        "start_second": pa.int64(),
    }
)
_OVERFLOW = "stands to the right of the header's last column; quote cells that hold the delimiter"
_CUT_OFF = (
    "is where the file breaks off, before its last columns and without a line end. Copy the file again; if it is "
    "whole, end that row with a line end"
)


def kinds_by_position(table: Table, header: Header) -> dict[int, Kind]:
    named = {position: table.by_name[name].kind for name, position in header.columns.items()}
    for position, worth in header.worths.items():
        if isinstance(kind := named[position], Number):
            named[position] = replace(kind, bare_worth=worth)
    return named | {position: table.by_name[str(table.measure)].kind for position in header.connections}


@dataclass
class Converted:
    rows: pa.Table | None
    faults: list[pa.Table]


class Faults:
    """The faults of one batch, each with its row's account and time."""

    def __init__(self, batch: Batch, accounts: Cells | None, times: Cells | None) -> None:
        self.batch, self.accounts, self.times = batch, accounts, times
        self.rows = np.zeros(len(batch.row_numbers), bool)
        self.tables: list[pa.Table] = []

    def add_shapes(self, titles: list[str]) -> None:
        """Rows that are wider than the header, and a last row that is cut off."""
        positions = np.arange(len(self.rows) if self.batch.overflow or self.batch.cut_off else 0)
        if overflow := self.batch.overflow:
            cells, problems = pa.array(list(overflow.values())), pa.repeat(_OVERFLOW, len(overflow))
            self._add(np.isin(positions, list(overflow)), str(len(titles) + 1), cells, problems)
        if self.batch.cut_off:
            at, cell = self.batch.cut_off
            self._add(positions == positions[-1], titles[at] or str(at + 1), pa.array([cell]), pa.array([_CUT_OFF]))

    def add_cells(self, title: str, cells: Cells, among: np.ndarray, if_empty: str | None = None) -> None:
        """The cells that cannot be read. With `if_empty`, an empty one has that problem."""
        wrong = (cells.rows_with_problem() | cells.empty_rows() if if_empty else cells.rows_with_problem()) & among
        if wrong.any():
            at = cells.indices[wrong]
            distinct, inverse = np.unique(at, return_inverse=True)
            problems = pa.array([cells.problems.get(index, if_empty) for index in distinct])
            self._add(wrong, title, cells.texts.take(at), problems.take(inverse))

    def _add(self, wrong: np.ndarray, title: str, texts: pa.Array, problems: pa.Array) -> None:
        def of(cells: Cells | None, arrow_type: pa.DataType) -> pa.Array:
            return cells.values.take(cells.indices[wrong]) if cells else pa.nulls(len(texts), arrow_type)

        self.rows |= wrong
        columns = [self.batch.row_numbers[wrong], pa.repeat(title, len(texts)), pc.utf8_slice_codeunits(texts, 0, 200)]
        columns += [problems, of(self.accounts, pa.string()), pc.abs(of(self.times, pa.int64()))]
        self.tables.append(pa.table(columns, schema=FAULTS))


class Converter:
    def __init__(self, table: Table, header: Header, conventions: dict[int, Convention]) -> None:
        self.table, self.header, self.tally = table, header, Tally()
        self.readers = {
            position: reader_for(kind, conventions[position])
            for position, kind in kinds_by_position(table, header).items()
        }

    def convert(self, batch: Batch) -> Iterator[Converted]:
        """One result for a long file; one per connection for a wide file."""
        length, measure = len(batch.row_numbers), str(self.table.measure)
        cells = {name: self.readers[at].read(batch.columns[at]) for name, at in self.header.columns.items()}
        titles = {name: self.header.texts[at] for name, at in self.header.columns.items()}
        is_landed, has_fault = np.zeros(length, bool), np.zeros(length, bool)
        for position, ean in self.header.connections.items() or [(None, self.header.ean)]:
            own = cells | ({"ean": constant(ean, length)} if ean else {})
            if position is not None:
                own[measure], titles[measure] = self.readers[position].read(batch.columns[position]), str(ean)
            rows, keep, faults = self._rows(batch, own, titles)
            is_landed |= keep
            has_fault |= faults.rows
            yield Converted(rows, faults.tables)
        self.tally.count(is_landed, {FAULTY: has_fault}, rest=EMPTY)

    def _rows(
        self, batch: Batch, cells: dict[str, Cells], titles: dict[str, str]
    ) -> tuple[pa.Table, np.ndarray, Faults]:
        measure, known = self.table.measure, self.table.by_name
        time = next((column for name, column in cells.items() if isinstance(known[name].kind, Moment)), None)
        faults = Faults(batch, cells.get(self.table.account or ""), time)
        faults.add_shapes(self.header.texts)
        # A row without a value is no reading; in other tables only a wholly empty row is passed over.
        telling = [column for name, column in cells.items() if not measure or isinstance(known[name].kind, Number)]
        if self.table.template and self.table.template[0] in cells:
            telling = [cells[self.table.template[1]]]
        is_content = ~np.logical_and.reduce([column.empty_rows() for column in telling]) | faults.rows
        for name, column in cells.items():
            is_needed = known[name].required and name != measure
            faults.add_cells(titles.get(name, name), column, is_content, "is empty; fill it in" if is_needed else None)
        # An unusable reading is set aside. Any other faulty row stays, marked, so that SQL can hold its account.
        keep = is_content & ~faults.rows if measure else is_content
        kept = slice(None) if keep.all() else keep
        columns = {name: self._values(name, column, kept) for name, column in cells.items()}
        columns["source_row"] = pa.array(batch.row_numbers[kept])
        if not measure:
            columns["is_faulty"] = pa.array(faults.rows[kept])
        return pa.table(columns), keep, faults

    def _values(self, name: str, cells: Cells, kept: slice | np.ndarray) -> pa.Array:
        if self.table.measure and name == "ean":
            return pa.DictionaryArray.from_arrays(cells.indices[kept], pc.fill_null(cells.values, ""))
        return cells.values.take(cells.indices[kept])
