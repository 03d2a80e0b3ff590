"""Finds the header among a file's first rows, and says which column is which."""

import re
from dataclasses import dataclass, field

from nettarief.errors import CellError, InputError
from nettarief.inputs.kinds import Convention, Name, Number
from nettarief.inputs.schema import Column, Table, plain_name

_UNIT = re.compile(
    r"(?P<name>.*?)\s*(?:[(\[](?P<bracketed>.*)[)\]]|[\s_](?:in\s)?(?P<bare>k?wh?|mwh?|kvarh|m3|m³|eur))", re.I
)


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


def _column_for(text: str, table: Table) -> Column | None:
    if column := table.by_header.get(plain_name(text)):
        return column
    match = _UNIT.fullmatch(text.strip())
    column = table.by_header.get(plain_name(match["name"])) if match else None
    if not (match and column and isinstance(column.kind, Number)):
        return None
    unit = (match["bracketed"] or match["bare"] or "").lower().replace("³", "3").replace(" ", "")
    return column if column.kind.units.get(unit) == 1 or unit in ("€", "eur") else None


def score(row: list[str], table: Table) -> int:
    """How many of the table's columns this row names."""
    return len({column.name for text in row if (column := _column_for(text, table))})


def _as_wide(header: Header, table: Table) -> None:
    for position in header.unknown:
        if text := header.texts[position]:
            try:
                header.connections[position] = Name().parse(text, Convention())
            except CellError as error:
                raise InputError(f"row {header.index + 1}, column {position + 1}: {text!r} {error}") from None
    header.unknown = [position for position in header.unknown if position not in header.connections]


def _require(header: Header, table: Table) -> None:
    present = {*header.columns, *(["start"] if "end" in header.columns else [])}
    if header.connections:
        present |= {"ean", str(table.measure)}
    missing = [column.name for column in table.columns if column.required and column.name not in present]
    if missing:
        found = ", ".join(text[:40] for text in header.texts[:12] if text)
        raise InputError(
            f"row {header.index + 1} lacks the required column{'s' * (len(missing) > 1)} {', '.join(missing)} "
            f"of table {table.name}. It has: {found}. Add or rename the column in the header"
        )


def find_header(head: list[list[str]], table: Table) -> Header:
    if not any(cell.strip() for row in head for cell in row):
        raise InputError(f"is empty; give it the header row of table {table.name}, or remove it")

    def likeness(index: int) -> tuple[int, int]:
        points = score(head[index], table)
        return points, sum(bool(cell.strip()) for cell in head[index]) if points else any(head[index])

    index = max(range(len(head)), key=likeness)
    texts = [text.strip(" \t\r\n\ufeff\xa0") for text in head[index]]
    while texts and not texts[-1]:
        texts.pop()
    header = Header(index, texts)
    for position, text in enumerate(texts):
        column = _column_for(text, table)
        if column is None:
            header.unknown.append(position)
        elif column.name in header.columns:
            twin = texts[header.columns[column.name]]
            raise InputError(f"row {index + 1}: the columns {twin!r} and {text!r} both mean {column.name}; remove one")
        else:
            header.columns[column.name] = position
            header.is_dutch |= not plain_name(text).startswith(plain_name(column.name))
    if table.measure and not {"ean", table.measure} & set(header.columns):
        _as_wide(header, table)
    _require(header, table)
    if "start" in header.columns and "end" in header.columns:
        del header.columns["end"]
    return header
