"""Writes one source's typed rows and faults as Parquet."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Protocol

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from nettarief.inputs.contract.schema import Table
from nettarief.inputs.formats.grid import Batch, IrregularError
from nettarief.inputs.parsing import autumn
from nettarief.inputs.parsing.kinds import Moment
from nettarief.inputs.parsing.numbers import UndecidedError
from nettarief.inputs.rows import unread
from nettarief.inputs.rows.conventions import Conventions, Survey
from nettarief.inputs.rows.convert import FAULTS, Converted
from nettarief.inputs.rows.receipts import Source, Tally

ROWS, FAULT_ROWS = "rows.parquet", "faults.parquet"
_ROW_GROUP = 250_000
_SERIES = ("ean", "meter", "revision", "quantity", "tariff", "shipper", "point_id", "direction")


class RowsFile:
    """Collects converted batches. Rows of the repeated autumn hour wait until the whole file has been seen."""

    def __init__(self, table: Table, folder: Path) -> None:
        self.table, self.folder = table, folder
        self.row_count = self.fault_count = self.series_with_one_pass = 0
        self.seconds: list[int] = []
        self.names: list[str] = []
        self._writers: dict[str, pq.ParquetWriter] = {}
        self._pending: list[pa.Table] = []
        self._waiting: list[pa.Table] = []
        self._direction = 0

    @property
    def _times(self) -> list[str]:
        columns = self.table.by_name
        return [name for name in self.names if name in columns and isinstance(columns[name].kind, Moment)]

    def add(self, converted: Converted) -> None:
        for faults in converted.faults:
            self.fault_count += faults.num_rows
            self._write(FAULT_ROWS, faults.cast(FAULTS))
        if (rows := converted.rows) is None:
            return
        self.names = rows.column_names
        for name in self._times[1:]:
            rows = rows.set_column(self.names.index(name), name, pc.abs(rows[name]))
        if self._times and rows.num_rows:
            times = pc.fill_null(rows[self._times[0]], 0).to_numpy()
            self._direction += int(np.sign(np.diff(np.abs(times[:5000]))).sum())
            if times.min() < 0:
                self._waiting.append(rows.filter(times < 0))
                rows = rows.filter(times >= 0)
        self._keep(rows)

    def _keep(self, rows: pa.Table) -> None:
        self.row_count += rows.num_rows
        if self.table.measure and rows.num_rows:
            self.seconds += pc.min_max(rows[self._times[0]]).as_py().values()
        self._pending.append(rows)
        if sum(part.num_rows for part in self._pending) >= _ROW_GROUP:
            self._flush()

    def _flush(self) -> None:
        if self._pending:
            self._write(ROWS, pa.concat_tables(self._pending))
        self._pending = []

    def _write(self, name: str, rows: pa.Table) -> None:
        if name not in self._writers:
            counters = [field.name for field in rows.schema if field.type == pa.int64()]
            self._writers[name] = pq.ParquetWriter(
                self.folder / name,
                rows.schema,
                store_decimal_as_integer=True,
                use_dictionary=[
                    field.name
                    for field in rows.schema
                    if not pa.types.is_decimal(field.type) and field.name not in counters
                ],
                column_encoding=dict.fromkeys(counters, "DELTA_BINARY_PACKED"),
                write_statistics=[self.table.measure] if name == ROWS and self.table.measure else False,
                store_schema=False,
                compression="none" if name == ROWS and self.table.measure else "snappy",
            )
        self._writers[name].write_table(rows)

    def finish(self) -> None:
        if self._waiting:
            series = [name for name in self.names if name in _SERIES]
            time = self._times[0]
            rows, self.series_with_one_pass = autumn.settle(
                pa.concat_tables(self._waiting), time, series, self._direction < 0, is_end=time == "end"
            )
            self._keep(rows)
        self._flush()

    def close(self) -> None:
        for writer in self._writers.values():
            writer.close()


class Converts(Protocol):
    table: Table
    tally: Tally

    def convert(self, batch: Batch) -> Iterator[Converted]: ...


MakeConverter = Callable[[Conventions], Converts]


@dataclass
class Written:
    out: RowsFile
    tally: Tally
    how: list[str]
    filled_unknown: set[int]
    """The columns that were not read, and are not empty."""

    def describe(self, source: Source) -> None:
        out = self.out
        source.row_count, source.fault_count = out.row_count, out.fault_count
        source.tally, source.how_read = self.tally, ", ".join(self.how)
        source.first_second, source.last_second = min(out.seconds, default=None), max(out.seconds, default=None)
        if out.table.measure:
            source.describe_readings(out.names)
        else:
            source.layout = dict.fromkeys(sorted(out.names), "typed")


def fresh(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def _write(survey: Survey, is_complete: bool, make: MakeConverter, batches: Iterator[Batch], folder: Path) -> Written:
    conventions, filled = survey.conventions(is_complete), set[int]()
    converter = make(conventions)
    with closing(RowsFile(converter.table, fresh(folder))) as out:
        for batch in batches:
            for position in survey.header.unknown:
                unread.check(survey.header, position, batch)
            for position in set(survey.header.unknown) - filled:
                if pc.any(pc.match_substring_regex(batch.columns[position].dictionary, r"\S")).as_py():
                    filled.add(position)
            for converted in converter.convert(batch):
                out.add(converted)
        out.finish()
    return Written(out, converter.tally, survey.described(conventions), filled)


def write(
    survey: Survey, make: MakeConverter, folder: Path, prepared: Callable[[Batch], Batch] = lambda batch: batch
) -> Written:
    """Convert on the evidence of the first batch; if a later cell needs more, survey the whole file first."""
    header, grid = survey.header, survey.grid

    def attempt(read: Callable[[int, int], Iterator[Batch]]) -> Written:
        def batches() -> Iterator[Batch]:
            return map(prepared, read(header.index, len(header.texts)))

        early, rest = survey.anew(), batches()
        first = [batch for batch in [next(rest, None)] if batch]
        for batch in first:
            early.add(batch)
        with suppress(UndecidedError):
            return _write(early, False, make, chain(first, rest), folder)
        complete = survey.anew()
        for batch in batches():
            complete.add(batch)
        return _write(complete, True, make, batches(), folder)

    with suppress(IrregularError):
        return attempt(grid.batches)
    assert grid.slow_batches
    return attempt(grid.slow_batches)
