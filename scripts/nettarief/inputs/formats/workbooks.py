"""Spreadsheet workbooks: one grid per sheet."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from functools import partial
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

from nettarief.core.errors import InputError
from nettarief.inputs.formats.grid import HEAD_ROWS, Grid, batches_of


@contextmanager
def _workbook(path: Path) -> Iterator[CalamineWorkbook]:
    try:
        with CalamineWorkbook.from_path(path) as workbook:
            yield workbook
    except CalamineError as error:
        raise InputError(f"is not a workbook that can be read ({error}); save it again, without a password") from None


def sheet_names(path: Path) -> list[str]:
    with _workbook(path) as workbook:
        return workbook.sheet_names


def _text(cell: object) -> str:
    if isinstance(cell, float):
        # With an exponent, a stored number is independent of the decimal mark of typed text in its column.
        if abs(cell) >= 1e15:
            return f"{cell:.14e}"
        written = f"{cell:.15g}"
        return written if cell.is_integer() or "e" in written else written + "e0"
    if isinstance(cell, int) and abs(cell) >= 10**15:
        return f"{cell:.14e}"
    if isinstance(cell, timedelta):
        minutes = round(cell.total_seconds() / 60)
        return f"{minutes // 60}:{minutes % 60:02}"
    if isinstance(cell, datetime):
        return cell.isoformat(sep=" ")
    return cell.isoformat() if isinstance(cell, date | time) else str(cell)


def read_sheet(path: Path, name: str, errors: dict[tuple[int, int], str]) -> Grid:
    with _workbook(path) as workbook:
        cells = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
    rows = [[_text(cell) for cell in row] for row in cells]
    for (row, column), text in errors.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    return Grid(rows[:HEAD_ROWS], partial(batches_of, rows), how=["workbook"])
