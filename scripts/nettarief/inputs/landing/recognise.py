"""Recognises a table other than readings by its header, for a file whose name says nothing."""

from nettarief.inputs.contract.schema import Table, plain_name
from nettarief.inputs.contract.tables import TABLES
from nettarief.inputs.contract.time_words import time_role
from nettarief.inputs.contract.words import meaning_of
from nettarief.inputs.readings.columns import role_of

_LEAST_COLUMNS = 3


def _likeness(row: list[str], table: Table) -> int:
    """Readings may carry a customer or an operator too, so the header must be nearly whole and have no other time."""
    known = {text: table.by_header[plain_name(text)].name for text in row if plain_name(text) in table.by_header}
    missing = sum(column.required and column.name not in known.values() for column in table.columns)
    if len(known) < _LEAST_COLUMNS or missing > 1:
        return 0
    telling = [text for text in known if not (role_of(text) or meaning_of(text))]
    times = [text for text in row if role_of(text) == "start" or (text not in known and time_role(text))]
    has_other_time = any(known.get(text) != "start" for text in times)
    if len(telling) <= missing or (has_other_time and (missing or len(telling) < _LEAST_COLUMNS)):
        return 0
    return len(known) - missing


def other_table(head: list[list[str]]) -> Table | None:
    rows = [[text.strip()[:200] for text in row[:100]] for row in head[:10]]
    likeness = {
        name: max((_likeness(row, table) for row in rows), default=0)
        for name, table in TABLES.items()
        if not table.measure
    }
    best = max(likeness, key=lambda name: likeness[name])
    return TABLES[best] if likeness[best] else None
