"""Lands one input file: reads each table in it, and leaves typed Parquet in the landing folder."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import closing
from datetime import UTC
from itertools import chain
from pathlib import Path
from zoneinfo import ZoneInfo

from nettarief.errors import InputError
from nettarief.inputs import dates, discover, exports, headers, intervals, limits, parquet_files, text_files, workbooks
from nettarief.inputs.conventions import Survey
from nettarief.inputs.convert import Converter, kinds_by_position
from nettarief.inputs.discover import InputFile
from nettarief.inputs.grid import Batch, Grid, IrregularError
from nettarief.inputs.headers import Header
from nettarief.inputs.kinds import Convention
from nettarief.inputs.numbers import UndecidedError
from nettarief.inputs.receipts import Note, Receipt, Source, short_hash
from nettarief.inputs.rows_file import FAULT_ROWS, ROWS, RowsFile
from nettarief.inputs.schema import Table
from nettarief.period import DUTCH_TIME

_READING_LAYOUTS = {"ean": "text", "start": "seconds", "minutes": "whole", "revision": "whole", "source_row": "whole"}


def _conventions(survey: Survey, is_complete: bool) -> dict[int, Convention]:
    order, end = survey.date_order(is_complete), survey.header.columns.get("end")
    named = survey.header.zone
    zone = UTC if named == "UTC" else ZoneInfo(named) if named else DUTCH_TIME
    return {
        position: Convention(
            survey.decimal_mark(position, is_complete) if kind.reads == "number" else None,
            order,
            zone,
            is_end=position == end,
        )
        for position, kind in survey.kinds.items()
    }


def _described(survey: Survey, conventions: dict[int, Convention]) -> list[str]:
    header = survey.header
    marks = {conventions[position].decimal_mark for position in survey.marks}
    is_month_first = any(convention.date_order == dates.MONTH_FIRST for convention in conventions.values())
    facts = {
        f"header in row {header.index + 1}": header.index > 0,
        "decimal comma": "," in marks,
        "month first" if is_month_first else "day first": bool(survey.orders),
        f"wide, {len(header.connections)} connections": bool(header.connections),
        "interval ends": "end" in header.columns,
        "dates and times apart": header.date_at is not None,
        f"times in {header.zone}": bool(header.zone),
        "one connection": bool(header.ean),
        "cumulative": header.is_cumulative,
        f"converted from {', '.join(sorted(set(header.units.values()))).replace('w', 'W').replace('m', 'M')}": bool(
            header.units
        ),
    }
    return [fact for fact, holds in facts.items() if holds]


class Lander:
    def __init__(self, file: InputFile, receipt: Receipt, key: int, landing: Path, memory_limit: str) -> None:
        self.file, self.receipt, self.key, self.landing = file, receipt, key, landing
        self.scratch, self.memory_limit = landing / "scratch" / str(key), memory_limit

    def land(self) -> None:
        file, tables = self.file, self.file.tables
        if file.is_a(discover.WORKBOOK):
            self._workbook()
        elif not tables or not file.is_a(discover.TEXT + discover.PARQUET):
            self._belongs_nowhere(file.name)
        elif file.is_a(discover.TEXT):
            grid = text_files.read_text(
                file.path, lambda row: max(self._score(row, table) for table in tables), file.settings.encoding
            )
            self._grid(file.name, grid, tables)
        elif not any(self._as_it_is(table) for table in tables if table.measure and self._is_as_stored):
            self._grid(file.name, parquet_files.read_parquet(file.path), tables)

    @property
    def _is_as_stored(self) -> bool:
        settings = self.file.settings
        return not (settings.unit or settings.cumulative or settings.columns or settings.ean)

    def _score(self, row: list[str], table: Table) -> int:
        return headers.score(row, table, self.file.settings)

    def _note(self, code: str, message: str) -> None:
        self.receipt.notes.append(Note(code, message))

    def _belongs_nowhere(self, name: str) -> None:
        self._note(
            "unknown_file",
            f"{name} was not read. To have it read, start its name with a table's name, such as "
            "electricity_connections, and save it as csv, xlsx or parquet.",
        )

    def _workbook(self) -> None:
        limits.check_workbook(self.file.path)
        for sheet in workbooks.sheet_names(self.file.path):
            name, own = f"{self.file.name}[{sheet}]", discover.tables_named(sheet)
            tables = own or self.file.tables
            grid = workbooks.read_sheet(self.file.path, sheet) if tables else None
            if grid and not grid.head:
                continue
            if grid and (own or any(self._score(row, table) for row in grid.head for table in tables)):
                try:
                    self._grid(name, grid, tables)
                except InputError as error:
                    raise InputError(f"sheet {sheet!r}: {error}") from None
            else:
                self._belongs_nowhere(name)
        if self.file.tables and not self.receipt.sources:
            raise InputError(f"has no sheet with the columns of table {self.file.tables[0].name}; add a header row")

    def _fresh_scratch(self) -> Path:
        shutil.rmtree(self.scratch, ignore_errors=True)
        self.scratch.mkdir(parents=True)
        return self.scratch

    def _as_it_is(self, table: Table) -> bool:
        clean = parquet_files.clean_readings(self.file.path, table)
        if clean:
            shutil.copyfile(self.file.path, self._fresh_scratch() / ROWS)
            name = self.file.name
            source = Source(short_hash(self.key, name), name, table.name, clean.layout, clean.row_count, 0, "Parquet")
            source.first_second, source.last_second = clean.first_second, clean.last_second
            self._place(source)
        return bool(clean)

    def _grid(self, name: str, grid: Grid, tables: list[Table]) -> None:
        table = max(tables, key=lambda table: max((self._score(row, table) for row in grid.head), default=0))
        header = headers.find_header(grid.head, table, self.file.settings, name)
        try:
            self._rows(name, grid, table, header, grid.batches)
        except IrregularError:
            assert grid.slow_batches
            self._rows(name, grid, table, header, grid.slow_batches)

    def _rows(
        self, name: str, grid: Grid, table: Table, header: Header, read: Callable[[int, int], Iterator[Batch]]
    ) -> None:
        """Convert on the evidence of the first batch; if a later cell needs more, survey the whole file first."""

        def all_batches() -> Iterator[Batch]:
            is_end = "end" in header.columns
            for batch in read(header.index, len(header.texts)):
                if header.date_at is None:
                    yield batch
                else:
                    yield exports.with_dates(
                        batch, header.date_at, header.columns["end" if is_end else "start"], is_end
                    )

        survey = Survey(grid, header, kinds_by_position(headers.as_read(table, header), header), self.file.settings)
        batches = all_batches()
        first = [batch for batch in [next(batches, None)] if batch]
        for batch in first:
            survey.add(batch)
        try:
            self._convert(name, survey, table, chain(first, batches), is_complete=False)
        except UndecidedError:
            survey = Survey(grid, header, survey.kinds, survey.settings)
            for batch in all_batches():
                survey.add(batch)
            self._convert(name, survey, table, all_batches(), is_complete=True)

    def _convert(self, name: str, survey: Survey, table: Table, batches: Iterator[Batch], is_complete: bool) -> None:
        header, conventions = survey.header, _conventions(survey, is_complete)
        converter = Converter(headers.as_read(table, header), header, conventions)
        measure = converter.table.measure
        with closing(RowsFile(converter.table, self._fresh_scratch())) as out:
            for batch in batches:
                for converted in converter.convert(batch):
                    if measure and not (out.row_count or header.is_cumulative) and survey.settings.cumulative is None:
                        exports.refuse_if_cumulative(converted.rows, measure)
                    out.add(converted)
            out.finish()
        names = out.names
        if measure and out.row_count and intervals.is_needed(header):
            names, counts = intervals.rewrite(self.scratch, table, header, names, self.memory_limit)
            out.row_count, out.fault_count = counts["row_count"], out.fault_count + counts["fault_count"]
            out.seconds = [counts["first_second"], counts["last_second"]] * bool(out.row_count)
        layout = {name: _READING_LAYOUTS.get(name, "decimal") if table.measure else "typed" for name in sorted(names)}
        how = ", ".join(survey.grid.how + _described(survey, conventions))
        source = Source(short_hash(self.key, name), name, table.name, layout, out.row_count, out.fault_count, how)
        if out.seconds:
            source.first_second, source.last_second = min(out.seconds), max(out.seconds)
        self._place(source)
        for position in header.unknown:
            if header.texts[position] or position in converter.filled_unknown:
                self._note(
                    "unknown_column",
                    f"{name}, row {header.index + 1}: column {header.texts[position] or position + 1!r} is not a "
                    f"column of {table.name} and was not read. Check its spelling, or remove it.",
                )
        if out.series_with_one_pass:
            self._note(
                "ambiguous_time",
                f"{name} has the repeated autumn hour only once; it was read as the first of the two, in summer time. "
                "Give times with an offset to settle it.",
            )

    def _place(self, source: Source) -> None:
        parts = ((ROWS, source.rows_folder, source.row_count), (FAULT_ROWS, source.faults_folder, source.fault_count))
        for file, folder, count in parts:
            if count:
                (self.landing / folder).mkdir(parents=True, exist_ok=True)
                (self.scratch / file).replace(self.landing / folder / file)
        self.receipt.sources.append(source)
