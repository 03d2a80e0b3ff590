"""Converts batches of text into typed rows and faults. No row is dropped without a fault, unless it is empty."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nettarief.inputs.cells import Cells, reader_for
from nettarief.inputs.grid import Batch
from nettarief.inputs.headers import Header
from nettarief.inputs.kinds import Convention, Kind, Moment
from nettarief.inputs.schema import Table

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


def kinds_by_position(table: Table, header: Header) -> dict[int, Kind]:
    named = {position: table.by_name[name].kind for name, position in header.columns.items()}
    return named | {position: table.by_name[str(table.measure)].kind for position in header.connections}


@dataclass
class Converted:
    rows: pa.Table
    faults: list[pa.Table]


def _constant(text: str, length: int) -> Cells:
    texts = pa.array([text])
    return Cells(np.zeros(length, np.int32), texts, texts, {}, np.zeros(1, bool))


class Converter:
    def __init__(self, table: Table, header: Header, conventions: dict[int, Convention]) -> None:
        self.table, self.header = table, header
        self.readers = {
            position: reader_for(kind, conventions[position])
            for position, kind in kinds_by_position(table, header).items()
        }
        self.filled_unknown: set[int] = set()

    def convert(self, batch: Batch) -> Iterator[Converted]:
        """One result for a long file; one per connection for a wide file."""
        for position in set(self.header.unknown) - self.filled_unknown:
            if pc.any(pc.match_substring_regex(batch.columns[position].dictionary, r"\S")).as_py():
                self.filled_unknown.add(position)
        cells = {name: self.readers[at].read(batch.columns[at]) for name, at in self.header.columns.items()}
        titles = {name: self.header.texts[at] for name, at in self.header.columns.items()}
        if self.header.ean:
            cells["ean"], titles["ean"] = _constant(self.header.ean, len(batch.row_numbers)), "ean"
        if not self.header.connections:
            yield self._rows(batch, cells, titles)
        measure = str(self.table.measure)
        for position, connection in self.header.connections.items():
            own = {
                "ean": _constant(connection, len(batch.row_numbers)),
                measure: self.readers[position].read(batch.columns[position]),
            }
            yield self._rows(batch, cells | own, titles | {"ean": "ean", measure: connection})

    def _rows(self, batch: Batch, cells: dict[str, Cells], titles: dict[str, str]) -> Converted:
        empty = {name: column.empty_rows() for name, column in cells.items()}
        overflows = np.zeros(len(batch.row_numbers), bool)
        overflows[list(batch.overflow)] = True
        measure = self.table.measure
        # An empty cell is no reading; in other tables only a wholly empty row is passed over.
        is_content = ~(empty[measure] if measure else np.logical_and.reduce(list(empty.values()))) | overflows
        is_faulty, faults = overflows.copy(), []
        if batch.overflow:
            extra = pa.array(list(batch.overflow.values()))
            where = str(len(self.header.texts) + 1)
            faults.append(self._faults(batch, cells, overflows, where, extra, pa.repeat(_OVERFLOW, len(extra))))
        for name, column in cells.items():
            is_needed = self.table.by_name[name].required or name == "end"
            wrong = (column.rows_with_problem() | (empty[name] & is_needed)) & is_content
            if wrong.any():
                at = column.indices[wrong]
                distinct, inverse = np.unique(at, return_inverse=True)
                problems = pa.array([column.problems.get(index, "is empty; fill it in") for index in distinct])
                texts = column.texts.take(at)
                faults.append(self._faults(batch, cells, wrong, titles[name], texts, problems.take(inverse)))
                is_faulty |= wrong
        # An unusable reading is set aside. Any other faulty row stays, marked, so that SQL can hold its account.
        keep = is_content & ~is_faulty if measure else is_content
        kept = slice(None) if keep.all() else keep
        columns = {name: self._values(name, column, kept) for name, column in cells.items()}
        columns["source_row"] = pa.array(batch.row_numbers[kept])
        if not measure:
            columns["is_faulty"] = pa.array(is_faulty[kept])
        return Converted(pa.table(columns), faults)

    def _values(self, name: str, cells: Cells, kept: slice | np.ndarray) -> pa.Array:
        if self.table.measure and name == "ean":
            return pa.DictionaryArray.from_arrays(cells.indices[kept], pc.fill_null(cells.values, ""))
        return cells.values.take(cells.indices[kept])

    def _faults(
        self, batch: Batch, cells: dict[str, Cells], wrong: np.ndarray, title: str, texts: pa.Array, problems: pa.Array
    ) -> pa.Table:
        def of(name: str | None, arrow_type: pa.DataType) -> pa.Array:
            return cells[name].values.take(cells[name].indices[wrong]) if name else pa.nulls(len(texts), arrow_type)

        time = next((name for name in cells if isinstance(self.table.by_name[name].kind, Moment)), None)
        return pa.table(
            [
                batch.row_numbers[wrong],
                pa.repeat(title, len(texts)),
                pc.utf8_slice_codeunits(texts, 0, 200),
                problems,
                of(self.table.account, pa.string()),
                pc.abs(of(time, pa.int64())),
            ],
            schema=FAULTS,
        )
