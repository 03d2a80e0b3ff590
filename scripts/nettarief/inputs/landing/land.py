"""Lands one input file: reads each table in it, and leaves typed Parquet in the landing folder."""

import shutil
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from nettarief.core.errors import InputError, MissingColumnsError
from nettarief.core.files import sync
from nettarief.inputs.contract.schema import Table
from nettarief.inputs.contract.tables import READING_TABLES, TABLES
from nettarief.inputs.formats import parquet_files, sheet_scan, text_files, ubl, workbooks
from nettarief.inputs.formats.grid import Grid, grid_of
from nettarief.inputs.landing import discover, recognise, register
from nettarief.inputs.landing.discover import InputFile
from nettarief.inputs.readings import columns, plain
from nettarief.inputs.readings.layout import quoted
from nettarief.inputs.readings.reader import REGISTER_ROWS, Reader, find_layout
from nettarief.inputs.readings.values import GAS_IN_KWH, OTHER_COMMODITY
from nettarief.inputs.rows import headers, hourly, lists, rows_file
from nettarief.inputs.rows.conventions import Survey
from nettarief.inputs.rows.convert import Converter, kinds_by_position
from nettarief.inputs.rows.headers import Header
from nettarief.inputs.rows.receipts import EMPTY, Note, Receipt, Source, Tally, short_hash
from nettarief.inputs.rows.rows_file import FAULT_ROWS, ROWS, Written

_MOST_DOUBTS = 20


def landed_files(source: Source, landing: Path) -> list[Path]:
    """Where a source's files belong. They have the same names in the scratch folder."""
    if source.is_waiting:
        return [
            landing / source.waiting_folder / name
            for name in [REGISTER_ROWS, FAULT_ROWS][: 1 + bool(source.fault_count)]
        ]
    rows = [landing / source.rows_folder / ROWS] * bool(source.row_count)
    return rows + [landing / source.faults_folder / FAULT_ROWS] * bool(source.fault_count)


def place(source: Source, scratch: Path, landing: Path) -> None:
    """The files are on the disk before a receipt can say so."""
    for target in landed_files(source, landing):
        target.parent.mkdir(parents=True, exist_ok=True)
        (scratch / target.name).replace(target)
        sync(target)
        sync(target.parent)


class Lander:
    def __init__(self, file: InputFile, receipt: Receipt, key: int, landing: Path, memory_limit: str) -> None:
        self.file, self.receipt, self.key, self.landing = file, receipt, key, landing
        self.scratch, self.memory_limit = landing / "scratch" / str(key), memory_limit

    def land(self) -> None:
        file, tables = self.file, self.file.tables
        if file.is_a(discover.WORKBOOK):
            self._workbook()
        elif file.is_a(discover.XML):
            self._e_invoice()
        elif not file.is_a(discover.TEXT + discover.PARQUET):
            self._belongs_nowhere(file.name)
        elif not tables and file.is_a(discover.TEXT):
            self._if_a_register(
                file.name, lambda: text_files.read_text(file.path, lists.points, file.settings.encoding)
            )
        elif not tables:
            self._if_a_register(file.name, lambda: parquet_files.read_parquet(file.path))
        elif file.is_a(discover.TEXT):
            grid = text_files.read_text(
                file.path, lambda row: max(self._score(row, table) for table in tables), file.settings.encoding
            )
            self._grid(file.name, grid, tables)
        elif not any(self._as_it_is(table) for table in tables if table.measure and self._is_as_stored):
            self._grid(file.name, parquet_files.read_parquet(file.path), tables)

    @property
    def _is_as_stored(self) -> bool:
        stated = self.file.settings
        return not (stated.unit or stated.cumulative or stated.columns or stated.ean or stated.meter or stated.net)

    def _score(self, row: list[str], table: Table) -> int:
        return (columns.score if table.measure else headers.score)(row, table, self.file.settings)

    def _note(self, code: str, message: str) -> None:
        self.receipt.notes.append(Note(code, message))

    def _belongs_nowhere(self, name: str) -> None:
        self._note(
            "unknown_file",
            f"{name} was not read. To have it read, start its name with a table's name, such as "
            "electricity_connections, or set its table in nettarief.toml, and save it as csv, xlsx or parquet.",
        )

    def _if_a_register(self, name: str, read: Callable[[], Grid]) -> None:
        """Of what bears no table's name, only a register is read. What cannot be opened is none."""
        try:
            grid = read()
        except InputError:
            grid = None
        if grid and lists.is_register(grid.head):
            self._grid(name, grid, [*lists.REGISTERS.values()])
        elif grid and lists.lacks_operator(grid.head):
            self._note("unknown_file", f"{name} was not read. If it is a register, add a column Netbeheerder.")
        else:
            self._belongs_nowhere(name)

    def _e_invoice(self) -> None:
        name = self.file.name
        try:
            document = ubl.read_ubl(self.file.path)
        except ubl.ForeignError:
            self._note("unknown_file", f"{name} was not read. Of XML, only UBL invoices and credit notes are.")
            return
        for table, rows in {"received_invoices": document.lines, "electricity_usage": document.usage}.items():
            if rows:
                self._grid(name, grid_of([row | {"document": name} for row in rows], document.kind), [TABLES[table]])
        for doubt in document.doubts[:_MOST_DOUBTS]:
            self._note("doubtful_invoice", f"{name}, {doubt}.")
        if len(document.doubts) > _MOST_DOUBTS:
            self._note("doubtful_invoice", f"{name} has {len(document.doubts) - _MOST_DOUBTS:,} more such doubts.")

    def _sheets(self) -> list[str]:
        sheets, wanted = workbooks.sheet_names(self.file.path), self.file.settings.sheet
        picked = [sheet for sheet in sheets if not wanted or sheet.strip().lower() == wanted.strip().lower()]
        if wanted and not picked:
            raise InputError(f"has no sheet {wanted!r}. It has {quoted(sheets)}; correct sheet")
        return picked

    def _workbook(self) -> None:
        """A sheet of totals or notes beside a sheet of readings is reported, and does not stop the run."""
        errors = sheet_scan.scan(self.file.path)
        stated, lacking = self.file.settings, []
        for sheet in self._sheets():
            name = f"{self.file.name}[{sheet}]"
            own = discover.tables_named(sheet)
            tables = [table for table in own if table in self.file.tables] or own or self.file.tables
            tables += [
                table for table in self.file.tables if table not in tables and (stated.table or stated.fallback_ean)
            ]
            read = partial(workbooks.read_sheet, self.file.path, sheet, errors.get(sheet, {}))
            if not tables:
                self._if_a_register(name, read)
                continue
            if not (grid := read()).head:
                continue
            if not (own or any(self._score(row, table) for row in grid.head for table in tables)):
                self._belongs_nowhere(name)
                continue
            try:
                self._grid(name, grid, tables)
            except InputError as error:
                if own or not (isinstance(error, MissingColumnsError) and tables[0].measure):
                    raise InputError(f"sheet {sheet!r}: {error}") from None
                lacking.append(f"sheet {sheet!r}: {error}")
                self._note("unknown_file", f"{name} was not read: {error}. To pick one sheet, set sheet there.")
        if self.file.tables and not self.receipt.sources:
            no_header = f"has no sheet with the columns of table {self.file.tables[0].name}; add a header row"
            raise InputError(lacking[0] if lacking else no_header)

    def _source(self, name: str, table: Table) -> Source:
        return Source(short_hash(self.key, name, table.name), name, table.name)

    def _keep(self, source: Source) -> None:
        place(source, self.scratch, self.landing)
        self.receipt.sources.append(source)

    def _as_it_is(self, table: Table) -> bool:
        clean = parquet_files.clean_readings(self.file.path, table)
        if not (clean and plain.behaves_plainly(self.file.path, table, plain.WHOLE_PARQUET)):
            return False
        shutil.copyfile(self.file.path, rows_file.fresh(self.scratch) / ROWS)
        source = self._source(self.file.name, table)
        source.layout, source.row_count, source.how_read = clean.layout, clean.row_count, "Parquet"
        source.first_second, source.last_second = clean.first_second, clean.last_second
        source.tally = Tally(clean.row_count)
        source.tally.move(EMPTY, clean.empty_count)
        self._keep(source)
        return True

    def _grid(self, name: str, grid: Grid, tables: list[Table]) -> None:
        is_unnamed = self.file.may_be_any and not replace(self.file, otherwise=()).tables
        if is_unnamed and lists.is_register(grid.head):
            tables = [*lists.REGISTERS.values()]
        elif is_unnamed and tables[0].measure and (other := recognise.other_table(grid.head)):
            tables = [other]
        ranked = sorted(tables, key=lambda table: -max((self._score(row, table) for row in grid.head), default=0))
        if ranked[0].measure:
            self._readings(name, grid, ranked)
            return
        if ranked[0] in lists.REGISTERS.values():
            self._register(name, grid, ranked)
            return
        table, source = hourly.with_end(ranked[0]), self._source(name, ranked[0])
        header = headers.find_header(grid, table, self.file.settings)
        survey = Survey(grid, header, kinds_by_position(table, header), self.file.settings)
        written = rows_file.write(survey, lambda found: Converter(table, header, found), self.scratch)
        if header.is_hourly and written.out.row_count:
            hourly.check(self.scratch / ROWS, table, header, bool(self.file.settings.hourly))
        written.describe(source)
        self._keep(source)
        self._remark(name, table, header, written)

    def _register(self, name: str, grid: Grid, tables: list[Table]) -> None:
        """A column is unknown only if none of the file's tables reads it."""
        found = []
        for table, header, written in register.read(grid, tables, self.file.settings, self.scratch):
            written.describe(source := self._source(name, table))
            self._keep(source)
            found.append((table, header, written))
        table, header, written = found[0]
        header.unknown = [at for at in header.unknown if all(at in other.unknown for _, other, _ in found)]
        self._remark(name, table, header, written)
        if "valid_from" not in header.columns:
            self._note(
                "open_start",
                f"{name} has no column valid_from, so its connections are billed for the whole period. If one "
                "started later, add that column.",
            )

    def _readings(self, name: str, grid: Grid, tables: list[Table]) -> None:
        """Rows of the other commodity go to its table if they name their connection, or are all that there is."""
        is_of_gas, first = discover.says_gas(name, tables), len(self.receipt.sources)
        try:
            source, has_ean_column = self._of_commodity(name, grid, tables[0], is_of_gas)
        except MissingColumnsError as error:
            if len(tables) == 1:
                raise
            try:
                source, has_ean_column = self._of_commodity(name, grid, tables[1], is_of_gas)
            except InputError:
                raise error from None
        if count := source.tally.set_aside.get(OTHER_COMMODITY):
            other = next(table for table in READING_TABLES if table.name != source.table)
            try:
                if not (has_ean_column or (other in tables and not source.tally.landed)):
                    raise MissingColumnsError("it has no EAN column")
                self._of_commodity(name, grid, other, is_of_gas, is_second=True)
            except InputError as error:
                self._note(
                    "unusable_reading",
                    f"{name}: {count:,} rows are not of {source.table}, and were set aside, as {error}. To bill them, "
                    f"copy the file, and set table and ean for the copy in nettarief.toml.",
                )
        if count := source.tally.set_aside.get(GAS_IN_KWH):
            self._gas_in_kwh(name, count, self.receipt.sources[first:])

    def _gas_in_kwh(self, name: str, count: int, sources: list[Source]) -> None:
        problem = (
            f"{count:,} rows give gas in kWh, and gas is billed in m³. If they are electricity, give them a file "
            'of their own, with table = "electricity_readings" in nettarief.toml'
        )
        used = [source for source in sources if source.tally.landed or source.fault_count]
        if not used:
            raise InputError(problem)
        self.receipt.sources = [one for one in self.receipt.sources if one in used or one not in sources]
        self._note("unusable_reading", f"{name}: {problem}. They were set aside.")

    def _of_commodity(
        self, name: str, grid: Grid, table: Table, is_of_gas: bool, is_second: bool = False
    ) -> tuple[Source, bool]:
        layout, source = find_layout(grid, table, self.file.settings, name, is_of_gas), self._source(name, table)
        written = Reader(grid, layout, self.scratch, self.memory_limit).read(source)
        self._keep(source)
        if not is_second:
            self._remark(name, table, layout.header, written)
        for doubt in layout.doubts:
            self._note("doubtful_layout", f"{name}: {doubt}.")
        return source, "ean" in layout.header.columns

    def _remark(self, name: str, table: Table, header: Header, written: Written) -> None:
        for position in header.unknown:
            if header.texts[position] or position in written.filled_unknown:
                self._note(
                    "unknown_column",
                    f"{name}, row {header.index + 1}: column {header.texts[position] or position + 1!r} was not read "
                    f"as a column of {table.name}. Check its spelling, or set it to a column or to ignore under "
                    "columns in nettarief.toml.",
                )
        if written.out.series_with_one_pass:
            self._note(
                "ambiguous_time",
                f"{name} has the repeated autumn hour only once; it was read as the first of the two, in summer time. "
                'Give times with an offset to settle it. If the clock stays on winter time, set time_zone = "UTC+1" '
                "for this file in nettarief.toml.",
            )
