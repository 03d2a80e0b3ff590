"""Finds the header among a file's first rows, and says which column is which."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field

from nettarief.core.errors import InputError, MissingColumnsError
from nettarief.inputs.contract import limits
from nettarief.inputs.contract.schema import Column, Table, plain_name
from nettarief.inputs.contract.settings import FileSettings
from nettarief.inputs.parsing.kinds import Moment, Number

IGNORE = "ignore"
_SUFFIX = re.compile(
    r"(?P<name>.*?)\s*(?:[(\[](?P<bracketed>.*)[)\]]|[\s_](?:in\s)?(?P<bare>k?wh?|mwh?|kvarh|m3|m³|eur|utc|gmt|local))",
    re.I,
)
_ZONES = {"utc": "UTC", "gmt": "UTC"} | dict.fromkeys(("local", "lokaal", "lokaletijd", "localtime", "cet/cest"), "")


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


def _split(text: str) -> tuple[str, str]:
    match = _SUFFIX.fullmatch(text[:200].strip())
    suffix = (match["bracketed"] or match["bare"] or "") if match else ""
    return match["name"] if match else text, suffix.lower().replace("³", "3").replace(" ", "")


def split_zone(text: str) -> tuple[str, str]:
    """A header such as `Tijdstip (UTC)` without its time zone, and that zone."""
    name, suffix = _split(text)
    return (name, _ZONES[suffix]) if suffix in _ZONES else (text, "")


def _column_for(text: str, table: Table, settings: FileSettings) -> Column | None:
    """A header may add its column's own unit, or a time zone."""
    plain, (name, suffix) = plain_name(text), _split(text)
    stated = {plain_name(header): column for header, column in settings.columns.items()}
    if plain in stated:
        return table.by_name.get(stated[plain])
    if plain in table.by_header:
        return table.by_header[plain]
    column = table.by_header.get(plain_name(name))
    if column and isinstance(column.kind, Number):
        return column if column.kind.units.get(suffix) == 1 or suffix in ("€", "eur") else None
    return column if column and isinstance(column.kind, Moment) and suffix in _ZONES else None


def score(row: list[str], table: Table, settings: FileSettings) -> int:
    """How many of the table's columns this row names."""
    return len({column.name for text in set(row[:500]) if (column := _column_for(text[:200], table, settings))})


def likeliest_row(head: list[list[str]], points: Callable[[list[str]], int]) -> int:
    def likeness(index: int) -> tuple[int, int]:
        own = points(head[index])
        return own, sum(bool(cell.strip()) for cell in head[index]) if own else any(head[index])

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


def find_header(head: list[list[str]], table: Table, settings: FileSettings) -> Header:
    check_stated(head, table, settings, [*table.by_name, IGNORE])
    index = likeliest_row(head, lambda row: score(row, table, settings))
    header = Header(index, trimmed(head[index]), zone=settings.time_zone)
    limits.check_width(len(header.texts))
    ignored = {plain_name(text) for text, name in settings.columns.items() if name == IGNORE}
    for position, text in enumerate(header.texts):
        column = _column_for(text[:200], table, settings)
        if column is None:
            header.unknown += [position] * (plain_name(text) not in ignored)
        elif column.name in header.columns:
            raise twins(header, header.texts[header.columns[column.name]], text, column.name)
        else:
            header.columns[column.name] = position
            header.is_dutch |= not plain_name(text).startswith(plain_name(column.name))
            header.zone = header.zone or split_zone(text)[1] or None
    if missing := [column.name for column in table.columns if column.required and column.name not in header.columns]:
        raise lacking(header, table, missing)
    return header
