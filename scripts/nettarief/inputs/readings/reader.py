"""Reads one file or sheet of readings.

    layout steps -> plain? -> the converter of all tables
                 -> else   -> a row per value -> series steps -> quarter-hours or hours

Each step is named, and leaves its evidence for `nettarief inspect`.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Lock

from nettarief.core import sql
from nettarief.core.errors import InputError
from nettarief.inputs.contract import limits
from nettarief.inputs.contract.schema import Table
from nettarief.inputs.contract.settings import FileSettings
from nettarief.inputs.contract.units import UNITS
from nettarief.inputs.formats.grid import Batch, Grid
from nettarief.inputs.readings import columns, intervals, plain, row_columns, scales, series, value_columns, values
from nettarief.inputs.readings.layout import Layout, quoted
from nettarief.inputs.readings.times import with_dates
from nettarief.inputs.rows import conventions, rows_file
from nettarief.inputs.rows.convert import Converter, kinds_by_position
from nettarief.inputs.rows.headers import IGNORE, Header, check_stated
from nettarief.inputs.rows.receipts import Source
from nettarief.inputs.rows.rows_file import ROWS, Written

LAYOUT_STEPS: dict[str, Callable[[Layout], str]] = {
    "Named columns": row_columns.named_columns,
    "Time": row_columns.times,
    "Labels": row_columns.labels,
    "Columns of values": value_columns.values,
    "Commodity": scales.commodity,
    "Meter": value_columns.meter,
    "Connection": value_columns.connections,
    "Direction": value_columns.direction_in_name,
    "Values": value_columns.quantities,
    "Unit": scales.units,
}
SERIES_STEPS: dict[str, Callable[[sql.Connection, Layout], str]] = {
    "Sign": series.signs,
    "Meters in rows": series.meters,
    "Registers": series.registers,
    "Shared column": series.shared_column,
    "Ends": series.ends,
}
REGISTER_ROWS = "registers.parquet"
_ONE_AT_A_TIME = Lock()
"""Files land side by side, and each export may take the whole memory limit."""


@contextmanager
def workspace(folder: Path, memory_limit: str) -> Iterator[sql.Connection]:
    with _ONE_AT_A_TIME, sql.connect() as connection:
        sql.spill_to(connection, folder, memory_limit)
        connection.execute(f"create macro dutch_clock(moment) as {series.local('moment')}")
        yield connection


def find_layout(grid: Grid, table: Table, settings: FileSettings, name: str, is_of_gas: bool) -> Layout:
    check_stated(grid.head, table, settings, [*columns.ROLES.by_name, *columns.VALUES, IGNORE])
    rows, found = columns.read_columns(grid, table, settings)
    limits.check_width(len(found))
    header = Header(rows[-1], [column.title for column in found], zone=settings.time_zone)
    titles = [" ".join(row).strip() for row in grid.head[: rows[0]]]
    layout = Layout(table, settings, name, header, titles, found, list(found), is_of_gas=is_of_gas)
    layout.evidence["Header"] = f"row {rows[0] + 1}" + f" to {rows[-1] + 1}" * (len(rows) > 1)
    for step, run in LAYOUT_STEPS.items():
        layout.evidence[step] = run(layout)
    header.unknown = [column.position for column in layout.left]
    header.is_dutch |= any(
        layout.table.measure != value.column.title.lower() for value in layout.values if not value.owner
    )
    return layout


class Reader:
    """Leaves a source's rows and faults in the scratch folder. Those of registers wait there for their neighbours."""

    def __init__(self, grid: Grid, layout: Layout, scratch: Path, memory_limit: str) -> None:
        self.grid, self.layout, self.scratch, self.memory_limit = grid, layout, scratch, memory_limit

    def _with_dates(self, batch: Batch) -> Batch:
        found = self.layout.header.columns
        for role, day in (("start", found.get("date")), ("end", found.get("end_date", found.get("date")))):
            if role in found and day is not None:
                batch = with_dates(batch, day, found[role], is_end=role == "end")
        return batch

    def _convert(self, header: Header, kinds: conventions.Kinds, make: rows_file.MakeConverter) -> Written:
        survey = conventions.Survey(self.grid, header, kinds, self.layout.settings, is_of_readings=True)
        return rows_file.write(survey, make, self.scratch, self._with_dates)

    def _as_plain(self) -> Written | None:
        table, header = self.layout.table, plain.plain_header(self.layout)
        if not header:
            return None
        written = self._convert(header, kinds_by_position(table, header), lambda found: Converter(table, header, found))
        # The faults of a small file may be negative feed-in, or intervals of another length.
        is_sound = written.out.fault_count <= (
            written.out.row_count // 100 if written.out.row_count > plain.WHOLE_TEXT else 0
        )
        if is_sound and (
            not written.out.row_count
            or plain.behaves_plainly(self.scratch / ROWS, table, plain.WHOLE_TEXT, self.layout.may_be_ends)
        ):
            return written
        return None

    def read(self, source: Source) -> Written:
        layout = self.layout
        if written := self._as_plain():
            written.describe(source)
            layout.evidence["Interval"] = "quarter-hours or hours, as each day's times show"
        else:
            try:
                written = self._as_export(source)
            except series.HoldsEndsError as evidence:
                layout.header.columns["end"], layout.may_be_ends = layout.header.columns.pop("start"), False
                layout.evidence["Time"] = f"{layout.title('end')!r} is the end, as {evidence}"
                written = self._as_export(source)
        layout.evidence["Zone"] = f"an offset where a time has one, else {layout.header.zone or 'Dutch local time'}"
        source.evidence = {step: found for step, found in (layout.evidence | source.evidence).items() if found}
        source.how_read = ", ".join([*written.how, *self._facts(source)])
        source.spellings, source.settings = layout.spellings, self._settings(source)
        return written

    def _as_export(self, source: Source) -> Written:
        layout, converters = self.layout, []

        def make(found: conventions.Conventions) -> values.ValueConverter:
            converters.append(values.ValueConverter(layout, found))
            return converters[-1]

        written = self._convert(layout.header, values.kinds(layout), make)
        if gas_eans := converters[-1].eans_by_unit["m3"] & converters[-1].eans_by_unit["kwh"]:
            layout.gas_eans = gas_eans
            written = self._convert(layout.header, values.kinds(layout), make)
        written.describe(source)
        if (known := converters[-1].meters) and layout.settings.meter not in known:
            raise InputError(f"has no meter {layout.settings.meter!r}. It has {quoted(sorted(known))}; correct meter")
        if not written.out.row_count:
            return written
        is_net, time_title = bool(layout.settings.net), layout.title(layout.time_role)
        source.export = {"is_end": layout.time_role == "end", "is_net": is_net, "time_title": time_title}
        source.export["has_bare_dates"] = layout.has_bare_dates
        with workspace(self.scratch, self.memory_limit) as connection:
            series.load(connection, self.scratch / ROWS, layout)
            for step, run in SERIES_STEPS.items():
                layout.evidence[step] = run(connection, layout)
            source.register_eans = sql.value(connection, "select list(distinct ean order by ean) from registers") or []
            if source.register_eans:
                source.row_count, source.layout = 0, {}
                connection.execute(f"copy readings to {sql.literal(self.scratch / REGISTER_ROWS)} (format parquet)")
            else:
                connection.execute("alter table readings add column is_own boolean default true")
                intervals.settle(connection, source, self.scratch)
        return written

    def _facts(self, source: Source) -> list[str]:
        layout, found = self.layout, self.layout.header.columns
        eans = {value.ean for value in layout.values} - {None}
        units = {UNITS[value.meaning.unit].name for value in layout.values if value.meaning.unit}
        converted = sorted(units - {"kWh", "kvarh", "m3"})
        facts = {
            f"wide, {len(eans)} connections": len(eans) > 1,
            "interval ends": layout.time_role == "end",
            "dates and times apart": "date" in found,
            f"times in {layout.header.zone}": bool(layout.header.zone),
            "one connection": len(eans) == 1,
            "labelled rows": bool(layout.labels),
            "cumulative": bool(source.register_eans),
            f"converted from {', '.join(converted)}": bool(converted),
            source.evidence.get("Interval", "").partition(";")[0]: "summed" in source.evidence.get("Interval", ""),
        }
        return [fact for fact, holds in facts.items() if holds]

    def _settings(self, source: Source) -> dict[str, object]:
        """The settings that pin this way of reading."""
        layout, found = self.layout, self.layout.header.columns
        eans = {value.ean for value in layout.values}
        pinned: dict[str, object] = {"table": layout.table.name}
        if len(eans) == 1 and None not in eans:
            pinned["ean"] = next(iter(eans))
        if not source.register_eans:
            pinned["cumulative"] = False
        times = {layout.title(role): role for role in ("start", "end") if role in found and layout.title(role)}
        return pinned | {"columns": times}
