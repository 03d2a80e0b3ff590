"""Limits on input files. They lie above real use, and keep a damaged file from taking all memory or time."""

import re
import zipfile
import zlib
from pathlib import Path
from typing import IO

from nettarief.errors import InputError

FILE_BYTES = 200 * 10**9
LINE_BYTES = 2 * 10**6
COLUMNS = 20_000
GZIP_RATIO = 200
WORKBOOK_BYTES = 10**9
SHEET_CELLS = 30_000_000
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d{1,9})"[^>]*(?<!/)>')


def check_size(byte_count: int) -> None:
    if byte_count > FILE_BYTES:
        raise InputError(f"is larger than the limit of {FILE_BYTES // 10**9} GB; split it, for instance by month")


def long_line() -> InputError:
    return InputError(
        f"has a line longer than the limit of {LINE_BYTES // 10**6} MB; check that it is a table with line ends"
    )


def check_width(width: int) -> None:
    if width > COLUMNS:
        raise InputError(f"has {width:,} columns, and the limit is {COLUMNS:,}; split it, or give each reading a row")


def _area(sheet: IO[bytes]) -> int:
    """A sheet is held in memory as the rectangle from A1 to its furthest filled cell."""
    height, last, rest = 0, b"", b""
    while block := sheet.read(8 << 20):
        cells, rest = _FILLED_CELL.findall(rest + block), block[-300:]
        height = max([height, *(int(row) for _, row in cells)])
        last = max({last, *(column for column, _ in cells)}, key=lambda letters: (len(letters), letters))
    return height * sum((letter - 64) * 26**place for place, letter in enumerate(reversed(last)))


def check_workbook(path: Path) -> None:
    too_large = InputError(f"unpacks to more than the limit of {WORKBOOK_BYTES // 10**9} GB; save its sheets as CSV")
    if path.stat().st_size > WORKBOOK_BYTES:
        raise too_large
    if not zipfile.is_zipfile(path):
        return
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(part.file_size for part in archive.infolist()) > WORKBOOK_BYTES:
                raise too_large
            for name in (name for name in archive.namelist() if "worksheets/" in name and name.endswith(".xml")):
                with archive.open(name) as sheet:
                    if _area(sheet) > SHEET_CELLS:
                        raise InputError(
                            f"has a sheet that spans more than the limit of {SHEET_CELLS:,} cells; "
                            "clear stray cells far outside the table, or save it as CSV"
                        )
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError) as error:
        raise InputError(f"is not a workbook that can be read ({error}); save it again, without a password") from None
