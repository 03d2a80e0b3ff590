"""Writes query results as sheets. Text stays text, whatever it starts with, and no row is ever left off."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from nettarief.core import sql
from nettarief.core.errors import NettariefError

MOST_ROWS = 1_048_575
"""Excel's limit, less the header."""
_EXACT_DIGITS = 15
_LONGEST_TEXT = 32_767


class TooManyRowsError(NettariefError):
    pass


def require_fit(name: str, connection: sql.Connection, query: str) -> None:
    count = sql.value(connection, f"select count(*) from ({query})")
    if count > MOST_ROWS:
        raise TooManyRowsError(f"{name} has {count:,} rows, and a sheet holds {MOST_ROWS:,}.")


class Workbook:
    def __init__(self, book: xlsxwriter.Workbook) -> None:
        self._book = book
        self._formats: dict[str, Any] = {}
        self._header = book.add_format({"bold": True, "font_color": "white", "bg_color": "#17456b"})

    def _format(self, pattern: str) -> Any:
        if pattern not in self._formats:
            self._formats[pattern] = self._book.add_format({"num_format": pattern})
        return self._formats[pattern]

    def _write(self, sheet: Any, row: int, column: int, value: object) -> None:
        if isinstance(value, bool):
            sheet.write_boolean(row, column, value)
        elif isinstance(value, date) and value.year >= 1900:
            pattern = "yyyy-mm-dd hh:mm" if isinstance(value, datetime) else "yyyy-mm-dd"
            sheet.write_datetime(row, column, value, self._format(pattern))
        elif isinstance(value, float):
            sheet.write_number(row, column, value)
        elif isinstance(value, Decimal | int) and len(Decimal(value).normalize().as_tuple().digits) <= _EXACT_DIGITS:
            decimals = -int(value.as_tuple().exponent) if isinstance(value, Decimal) else 0
            pattern = "#,##0.00" + "#" * (decimals - 2) if decimals >= 2 else "0.0" if decimals else "0"
            sheet.write_number(row, column, float(value), self._format(pattern))
        elif value is not None:  # Also a number with more digits than Excel keeps.
            if len(str(value)) > _LONGEST_TEXT:
                raise NettariefError(
                    f"Sheet {sheet.name}, row {row + 1} has a text too long for Excel. Use csv or parquet."
                )
            sheet.write_string(row, column, str(value), self._format("@"))

    def add_summary(self, title: str, facts: dict[str, object], tables: list[list[tuple]]) -> None:
        """A first sheet. Each table starts with its headers."""
        sheet, number = self._book.add_worksheet("Summary"), 1
        sheet.set_column(0, 0, 32)
        sheet.set_column(1, 4, 20)
        sheet.write_string(0, 0, title, self._book.add_format({"bold": True, "font_size": 14}))
        for number, (label, value) in enumerate(facts.items(), 2):
            sheet.write_string(number, 0, label)
            self._write(sheet, number, 1, value)
        for headers, *rows in tables:
            number += 2
            sheet.write_row(number, 0, headers, self._header)
            for row in rows:
                number += 1
                for position, value in enumerate(row):
                    self._write(sheet, number, position, value)

    def add(self, name: str, connection: sql.Connection, query: str, hides_empty: bool = False) -> None:
        cursor, sheet = connection.execute(query), self._book.add_worksheet(name[:31])
        headers = [column[0] for column in cursor.description]
        rows, number = cursor.fetchmany(5000), 0
        for position, header in enumerate(headers):
            longest = max((len(str(row[position])) for row in rows[:200]), default=0)
            sheet.set_column(position, position, min(70, max(len(header) + 4, longest + 3)))
            sheet.write_string(0, position, header, self._header)
        while rows:
            if number + len(rows) > MOST_ROWS:
                raise TooManyRowsError(f"{name} has more rows than the {MOST_ROWS:,} that a sheet holds.")
            for row in rows:
                number += 1
                for position, value in enumerate(row):
                    self._write(sheet, number, position, value)
            rows = cursor.fetchmany(5000)
        if hides_empty and not number:
            sheet.hide()
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, number, len(headers) - 1)


@contextmanager
def workbook(path: Path) -> Iterator[Workbook]:
    """The file appears only if every sheet was written."""
    draft = path.with_name(f".{path.name}.draft")
    book = xlsxwriter.Workbook(draft, {"constant_memory": True, "use_zip64": True})
    try:
        try:
            yield Workbook(book)
        finally:
            book.close()
        draft.replace(path)
    except FileCreateError as error:
        raise NettariefError(f"{path} cannot be written: {error}. Check the folder and the free disk space.") from None
    finally:
        draft.unlink(missing_ok=True)
