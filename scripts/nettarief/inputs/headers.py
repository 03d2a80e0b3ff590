"""Finds the header among a file's first rows, and says which column is which."""

import re
from dataclasses import dataclass, field, replace

from nettarief.errors import CellError, InputError
from nettarief.inputs import exports, limits
from nettarief.inputs.kinds import Convention, Moment, Name, Number
from nettarief.inputs.schema import Column, Table, plain_name
from nettarief.inputs.settings import UNITS, FileSettings

IGNORE = "ignore"
_SUFFIX = re.compile(
    r"(?P<name>.*?)\s*(?:[(\[](?P<bracketed>.*)[)\]]|[\s_](?:in\s)?(?P<bare>k?wh?|mwh?|kvarh|m3|m³|eur|utc|gmt|local))",
    re.I,
)
_POWER = ("vermogen", "gemiddeldvermogen", "belasting", "power", "load")
_ZONES = {"utc": "UTC", "gmt": "UTC"} | dict.fromkeys(("local", "lokaal", "lokaletijd", "localtime", "cet/cest"), "")


@dataclass
class Header:
    index: int
    texts: list[str]
    columns: dict[str, int] = field(default_factory=dict)
    """The position of each of the table's columns that the file has."""
    connections: dict[int, str] = field(default_factory=dict)
    """In a wide file: the connection that heads each column of readings."""
    unknown: list[int] = field(default_factory=list)
    is_dutch: bool = False
    ean: str | None = None
    """The connection of a file that has no column for it."""
    date_at: int | None = None
    """The column with the dates, if the times have none."""
    zone: str | None = None
    units: dict[str, str] = field(default_factory=dict)
    """The columns of readings that are not in kWh."""
    is_cumulative: bool = False


def _column_for(text: str, table: Table, settings: FileSettings) -> tuple[Column | None, str]:
    """The column that a header names, and the unit or time zone that it adds."""
    table, plain = exports.widened(table), plain_name(text)
    match = _SUFFIX.fullmatch(text.strip())
    name = plain_name(match["name"]) if match else plain
    suffix = (match["bracketed"] or match["bare"] or "").lower().replace("³", "3").replace(" ", "") if match else ""
    stated = {plain_name(header): column for header, column in settings.columns.items()}
    if plain in stated:
        return table.by_name.get(stated[plain]), suffix if suffix in (*UNITS, *_ZONES) else ""
    if column := table.by_header.get(plain):
        return column, ""
    if table.measure == "kwh" and (plain == "kw" or (name in _POWER and (suffix in UNITS or settings.unit))):
        return table.by_name["kwh"], "kw" if plain == "kw" else suffix
    column = table.by_header.get(name) if match else None
    if column and isinstance(column.kind, Number):
        is_energy = table.measure == "kwh" and not column.name.startswith("kvarh") and suffix in UNITS[:-1]
        return (
            (column, suffix)
            if is_energy or column.kind.units.get(suffix) == 1 or suffix in ("€", "eur")
            else (None, "")
        )
    is_time = column and (isinstance(column.kind, Moment) or column.name == exports.DATE)
    return (column, suffix) if is_time and suffix in _ZONES else (None, "")


def score(row: list[str], table: Table, settings: FileSettings) -> int:
    """How many of the table's columns this row names."""
    return len({column.name for text in set(row[:500]) if (column := _column_for(text[:200], table, settings)[0])})


def _as_wide(header: Header) -> None:
    for position in header.unknown:
        if text := header.texts[position]:
            try:
                header.connections[position] = Name().parse(text, Convention())
            except CellError as error:
                raise InputError(f"row {header.index + 1}, column {position + 1}: {text!r} {error}") from None
    header.unknown = [position for position in header.unknown if position not in header.connections]


def _as_export(header: Header, table: Table, settings: FileSettings, file_name: str, head: list[list[str]]) -> None:
    columns, measure = header.columns, str(table.measure)
    if exports.DATE in columns and {"start", "end"} & set(columns):
        header.date_at = columns.pop(exports.DATE)
    elif exports.DATE in columns:
        columns["start"] = columns.pop(exports.DATE)
    registers = [name for names in exports.REGISTERS.values() for name in names if name in columns]
    if measure in columns:  # Where an export has both, the intervals say it all.
        for name in registers:
            del columns[name]
    has_registers = measure not in columns and bool(registers)
    header.is_cumulative = has_registers if settings.cumulative is None else settings.cumulative
    has_readings = measure in columns or has_registers
    named = [position for position in header.unknown if header.texts[position]]
    if settings.ean and not has_readings and len(named) == 1:
        columns[measure], has_readings = named[0], True
        header.unknown.remove(named[0])
    if "ean" in columns and settings.ean:
        raise InputError("has an EAN column, and nettarief.toml sets ean for it too; remove one of the two")
    if "ean" not in columns and has_readings:
        header.ean = settings.ean or exports.ean_named(file_name, head[: header.index])
    elif "ean" not in columns:
        _as_wide(header)
    readings = [name for name in columns if isinstance(exports.widened(table).by_name[name].kind, Number)]
    units = {name: header.units.get(name) or settings.unit for name in readings or [measure]}
    if settings.unit and (settings.unit == "m3") != (measure == "m3"):
        raise InputError(
            f"is read as {table.name}, which the unit {settings.unit} in nettarief.toml does not fit; correct it"
        )
    header.units = {name: unit for name, unit in units.items() if unit and unit in UNITS[1:-1]}
    if header.is_cumulative and not all(unit.endswith("h") for unit in header.units.values()):
        raise InputError("has power as the unit of a cumulative register; correct unit or cumulative in nettarief.toml")


def _require(header: Header, table: Table) -> None:
    present = {*header.columns, *["start"] * ("end" in header.columns), *["ean"] * bool(header.ean)}
    present |= {name for name, registers in exports.REGISTERS.items() if present & set(registers)}
    if header.connections:
        present |= {"ean", str(table.measure)}
    missing = [column.name for column in table.columns if column.required and column.name not in present]
    if missing:
        found = ", ".join(text[:40] for text in header.texts[:12] if text)
        setting = "ean" if table.measure and missing == ["ean"] else "columns"
        raise InputError(
            f"row {header.index + 1} lacks the required column{'s' * (len(missing) > 1)} {', '.join(missing)} "
            f"of table {table.name}. It has: {found}. Add or rename the column in the header, "
            f"or set {setting} for this file in nettarief.toml"
        )


def find_header(head: list[list[str]], table: Table, settings: FileSettings, file_name: str) -> Header:
    if not any(cell.strip() for row in head for cell in row):
        raise InputError(f"is empty; give it the header row of table {table.name}, or remove it")
    for text, name in settings.columns.items():
        if name != IGNORE and name not in exports.widened(table).by_name:
            raise InputError(f"nettarief.toml reads {text!r} as {name}, which is no column of {table.name}; correct it")

    def likeness(index: int) -> tuple[int, int]:
        points = score(head[index], table, settings)
        return points, sum(bool(cell.strip()) for cell in head[index]) if points else any(head[index])

    index = max(range(len(head)), key=likeness)
    texts = [text.strip(" \t\r\n\ufeff\xa0") for text in head[index]]
    while texts and not texts[-1]:
        texts.pop()
    limits.check_width(len(texts))
    header = Header(index, texts, zone=settings.time_zone)
    ignored = {plain_name(text) for text, name in settings.columns.items() if name == IGNORE}
    for position, text in enumerate(texts):
        column, suffix = _column_for(text[:200], table, settings)
        if column is None:
            header.unknown += [position] * (plain_name(text) not in ignored)
        elif column.name in header.columns:
            twin = texts[header.columns[column.name]]
            raise InputError(
                f"row {index + 1}: the columns {twin!r} and {text!r} both mean {column.name}; "
                f"remove one, or set it to {IGNORE} under columns in nettarief.toml"
            )
        else:
            header.columns[column.name] = position
            header.is_dutch |= not plain_name(text).startswith(plain_name(column.name))
            header.zone = header.zone or _ZONES.get(suffix)
            if table.measure and suffix in UNITS:
                header.units[column.name] = suffix
    if table.measure:
        _as_export(header, table, settings, file_name, head)
    _require(header, table)
    if "start" in header.columns and "end" in header.columns:
        del header.columns["start" if header.is_cumulative else "end"]
    return header


def as_read(table: Table, header: Header) -> Table:
    """The table as this file has it. Its limits apply once registers and other units have been converted."""
    present = [
        name for name in (table.measure, *exports.REGISTERS.get(str(table.measure), ())) if name in header.columns
    ]
    if not (header.units or header.is_cumulative or (present and present[0] != table.measure)):
        return table
    columns = [
        replace(column, kind=exports.UNBOUNDED, required=column.name in present)
        if isinstance(column.kind, Number)
        else column
        for column in exports.widened(table).columns
    ]
    return replace(table, columns=tuple(columns), measure=present[0] if present else table.measure)
