"""A few tables, for the terminal and as a workbook."""

from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from nettarief.core import sql
from nettarief.core.console import cell, figure, say, show_table
from nettarief.outputs.workbook import workbook

_MOST_PRINTED = 40


@dataclass(frozen=True)
class Sheet:
    title: str
    query: str
    told: int = 0
    """The number of columns at its end that hold sentences. The terminal has those below the table."""


def _show(connection: sql.Connection, sheet: Sheet) -> bool:
    if not (rows := sql.rows(connection, f"{sheet.query} limit {_MOST_PRINTED}")):
        return False
    names = list(rows[0])
    shown, told = names[: len(names) - sheet.told], names[len(names) - sheet.told :]
    say(f"\n{sheet.title}", style="bold")
    is_number = [any(type(row[name]) in (Decimal, int) for row in rows) for name in shown]
    show_table(shown, ([figure(row[name]) for name in shown] for row in rows), is_number)
    for row in rows:
        if texts := [row[name] for name in told if row[name]]:
            say(f"{row[names[0]]}: {' '.join(texts)}")
    if more := sql.value(connection, f"select count(*) from ({sheet.query})") - len(rows):
        say(f"... and {more:,} more rows, which --out writes.")
    return True


def show_and_write(
    connection: sql.Connection, title: str, facts: dict[str, object], sheets: list[Sheet], out: Path | None
) -> bool:
    """Returns whether any has rows."""
    say(f"\n{title}", style="bold")
    for label, value in facts.items():
        say(f"  {label:<30}{cell(value)}")
    filled = [sheet for sheet in sheets if _show(connection, sheet)]
    if out:
        with workbook(out) as book:
            book.add_summary(title, facts, [])
            for sheet in filled:
                book.add(sheet.title, connection, sheet.query)
        say(f"\nWrote {out}")
    return bool(filled)
