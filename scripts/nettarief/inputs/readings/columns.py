"""The header rows of a file of readings, and the names that its columns may bear."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from nettarief.inputs.contract.schema import Column, Table, plain_name
from nettarief.inputs.contract.settings import FileSettings
from nettarief.inputs.contract.tables import common
from nettarief.inputs.contract.time_words import time_role
from nettarief.inputs.contract.units import is_only_a_scale
from nettarief.inputs.contract.words import (
    ELECTRICITY,
    FEED_IN,
    GAS,
    LOW,
    NORMAL,
    OFFTAKE,
    Meaning,
    hints_in,
    meaning_of,
)
from nettarief.inputs.formats.grid import Grid
from nettarief.inputs.parsing.dates import is_time
from nettarief.inputs.parsing.kinds import NO_VALUE, SPREADSHEET_ERROR, Name, Text, Whole
from nettarief.inputs.parsing.numbers import is_number
from nettarief.inputs.parsing.zones import split_zone
from nettarief.inputs.rows import headers

LABEL = "label"
ROLES = Table(
    "readings",
    "The columns of a file of readings that hold no values.",
    (
        common.EAN,
        replace(common.START, also=f"{common.START.also}; Van tijdstip; Van tijd; Tijd van; DateFrom; From time"),
        replace(
            common.END,
            about="End of the interval. With a start it gives the interval's length",
            also=f"{common.END.also}; Tot tijdstip; Tot tijd; Tijd tot; DateTo; To time",
        ),
        Column("date", Text(), "The day of a time that has none", "Datum; Dag; day; Van datum; Begindatum; Start date"),
        Column("end_date", Text(), "The same for the end", "Tot datum; Einddatum; To date"),
        Column("minutes", Whole(1, 600_000), "The interval's length", "Minuten"),
        common.REVISION,
        Column("meter", Name(), "The meter that the row is of", "Meternummer; Meter-id; Meter number; Serienummer"),
        Column(
            LABEL,
            Text(),
            "The row's direction, tariff, commodity or unit, in words. A file may have several",
            "Richting; Direction; Eenheid; Unit; Energiesoort; Commodity; Telwerk",
        ),
    ),
)

VALUES = {
    "kwh": Meaning(is_amount=True),
    "kwh_normal": Meaning(OFFTAKE, NORMAL),
    "kwh_low": Meaning(OFFTAKE, LOW),
    "kwh_feed_in": Meaning(FEED_IN),
    "kwh_feed_in_normal": Meaning(FEED_IN, NORMAL),
    "kwh_feed_in_low": Meaning(FEED_IN, LOW),
    "kvarh_inductive": Meaning(OFFTAKE, is_reactive=True),
    "kvarh_capacitive": Meaning(FEED_IN, is_reactive=True),
    "import_t1": Meaning(OFFTAKE, LOW, is_register=True),
    "import_t2": Meaning(OFFTAKE, NORMAL, is_register=True),
    "export_t1": Meaning(FEED_IN, LOW, is_register=True),
    "export_t2": Meaning(FEED_IN, NORMAL, is_register=True),
    "m3": Meaning(commodity=GAS),
    "gas_register": Meaning(commodity=GAS, is_register=True),
}
"""What the setting `columns` may call a column of values."""

EAN = re.compile(r"(?<!\d)\d{18}(?!\d)")


@dataclass(eq=False)
class FileColumn:
    position: int
    headers: list[str]
    """Its texts in the header rows, from the top."""
    above: list[str]
    """Its texts in the rows above those, from the top."""
    cells: list[str]
    """Its first filled cells."""

    @cached_property
    def title(self) -> str:
        return " ".join(self.headers)

    def mostly(self, fits: Callable[[str], object]) -> bool:
        return 2 * sum(bool(fits(cell)) for cell in self.cells) > len(self.cells)

    @property
    def may_hold_numbers(self) -> bool:
        cells = [cell for cell in self.cells if not re.match(SPREADSHEET_ERROR, cell)]
        return not cells or any(is_number(cell) and not is_time(cell) for cell in cells)


def role_of(text: str) -> str | None:
    """The role of a known header. One of a time may add its zone."""
    column = ROLES.by_header.get(plain_name(text)) or ROLES.by_header.get(plain_name(split_zone(text)[0]))
    return column.name if column else None


def score(row: list[str], table: Table, settings: FileSettings) -> int:
    """How much a row looks like the header of this table. A time column counts most; a date disqualifies it."""
    texts = {text.strip()[:200] for text in row[:500]}
    if any(is_time(text) for text in texts):
        return 0
    stated = sum(plain_name(text) in map(plain_name, settings.columns) for text in texts)
    roles = {role_of(text) for text in texts} - {None}
    if not (roles or stated) and any(is_number(text) and not EAN.match(text) for text in texts):
        return 0
    has_time = bool(roles & {"start", "end", "date"})
    has_time_word = len(texts - {""}) > 1 and any(time_role(text) and not meaning_of(text) for text in texts)
    meanings = {meaning for text in texts if (meaning := meaning_of(text)) and meaning.names_values}
    if has_time or has_time_word:
        meanings |= {hints_in(text) for text in texts if hints_in(text).commodity == ELECTRICITY}
    own = {quantity for meaning in meanings if (quantity := meaning.quantity(str(table.measure))) in table.by_name}
    has_hints = has_time_word and any(hints_in(text).names_values for text in texts)
    return (4 if has_time else int(has_hints)) + len(roles) + 2 * len(own) + 5 * stated


def _continues_header(row: list[str]) -> bool:
    texts = [text for text in row if text]
    has_data = any(is_time(text) or (is_number(text) and not EAN.match(text)) for text in texts)
    return not has_data and any(meaning_of(text) or is_only_a_scale(text) or EAN.match(text) for text in texts)


def _spread(row: list[str], is_role: list[bool]) -> list[str]:
    """A merged cell is stored in its first column. It stands over the empty ones after it too."""
    spread = [""]
    for text, stops in zip(row, is_role, strict=True):
        spread.append("" if stops else text or spread[-1])
    return spread[1:]


def read_columns(grid: Grid, table: Table, settings: FileSettings) -> tuple[range, list[FileColumn]]:
    """The indices of the header rows, and the columns below them."""
    first = last = headers.likeliest_row(grid.head, lambda row: score(row, table, settings))
    rows = [headers.trimmed(row) for row in grid.head]
    while last < first + 2 and last + 1 < len(rows) and _continues_header(rows[last + 1]):
        last += 1
    width = max(map(len, rows[first : last + 1]))
    rows = [[*row[:width], *[""] * (width - len(row))] for row in rows + grid.sample]
    is_role = [bool(role_of(text)) for text in rows[first]]
    above = [_spread(row, [True, *is_role[1:]]) for row in rows[:first]]
    groups = _spread(rows[first], is_role)
    columns = []
    for position in range(width):
        lower = [row[position] for row in rows[first + 1 : last + 1] if row[position]]
        top = rows[first][position] or (groups[position] if lower else "")
        over = [row[position] for row in above if row[position]]
        cells = [row[position] for row in rows[last + 1 :] if row[position].lower() not in {"", *NO_VALUE}]
        columns.append(FileColumn(position, [top] * bool(top) + lower, over, cells))
    return range(first, last + 1), columns
