"""Looks through a workbook before it is read: for sheets past the limits, and for the errors that calamine empties."""

import io
import posixpath
import re
import zipfile
import zlib
from collections import defaultdict
from pathlib import Path
from typing import IO
from xml.etree import ElementTree
from xml.parsers import expat

from nettarief.core.errors import InputError
from nettarief.inputs.contract import limits
from nettarief.inputs.parsing.kinds import SPREADSHEET_ERROR

Errors = dict[tuple[int, int], str]
"""By row and column, from 0."""
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d{1,9})"[^>]*(?<!/)>')
_ERROR_CELL = re.compile(
    rb'<(?:\w+:)?c (?=[^>]*\bt="e")[^>]*?\br="([A-Z]{1,3})(\d{1,9})"[^>]*>(.*?)</(?:\w+:)?c>', re.S
)


def _as_error(text: str) -> str:
    return text if re.match(SPREADSHEET_ERROR, text) else "#ERROR!"


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _xlsx_sheet(sheet: IO[bytes]) -> Errors:
    height, last, rest, errors = 0, b"", b"", Errors()
    while block := sheet.read(8 << 20):
        text, rest = rest + block, block[-20_000:]
        cells = _FILLED_CELL.findall(text)
        height = max([height, *(int(row) for _, row in cells)])
        last = max({last, *(column for column, _ in cells)}, key=lambda letters: (len(letters), letters))
        for column, row, content in _ERROR_CELL.findall(text) if b't="e"' in text else ():
            value = re.search(rb"v>([^<]*)<", content)
            errors[int(row) - 1, _column(column) - 1] = _as_error(value[1].decode(errors="replace") if value else "")
    limits.check_area(height * _column(last))
    return errors


def _xlsx(archive: zipfile.ZipFile) -> dict[str, Errors]:
    parts = {}
    for name in (name for name in archive.namelist() if "worksheets/" in name and name.endswith(".xml")):
        with archive.open(name) as sheet:
            parts[posixpath.basename(name)] = _xlsx_sheet(sheet)
    if not any(parts.values()):
        return {}
    book, links = (
        ElementTree.fromstring(archive.read(f"xl/{name}")) for name in ("workbook.xml", "_rels/workbook.xml.rels")
    )
    targets = {link.get("Id"): posixpath.basename(link.get("Target", "")) for link in links}
    return {
        sheet.attrib["name"]: parts.get(targets[link], {})
        for sheet in book.iterfind("{*}sheets/{*}sheet")
        for key, link in sheet.attrib.items()
        if key.endswith("}id")
    }


class _Ods:
    """Follows the rows and cells of content.xml, each of which may say that it repeats."""

    def __init__(self) -> None:
        self.errors: dict[str, Errors] = defaultdict(dict)
        self.sheet, self.row, self.rows, self.column, self.width = "", 0, 0, 0, 0
        self.failed: list[tuple[int, int]] = []

    def start(self, tag: str, given: dict[str, str]) -> None:
        if tag == "table:table":
            self.sheet, self.row, self.rows, self.width = given.get("table:name", ""), 0, 0, 0
        elif tag == "table:table-row":
            self.row, self.column = self.row + self.rows, 0
            self.rows = int(given.get("table:number-rows-repeated", 1))
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            first, self.failed = self.column, []
            self.column += int(given.get("table:number-columns-repeated", 1))
            if any(key.startswith("office:") or key == "table:formula" for key in given):
                self.width = max(self.width, self.column)
                limits.check_area((self.row + self.rows) * self.width)
                if "error" in (given.get("calcext:value-type"), given.get("office:value-type")):
                    rows = range(self.row, self.row + self.rows)
                    self.failed = [(row, column) for row in rows for column in range(first, self.column)]
                    self.text("")

    def text(self, shown: str) -> None:
        if self.failed and (not shown or shown.strip()):
            self.errors[self.sheet] |= dict.fromkeys(self.failed, _as_error(shown))


def _ods(archive: zipfile.ZipFile) -> dict[str, Errors]:
    found, parser = _Ods(), expat.ParserCreate()
    parser.StartElementHandler, parser.CharacterDataHandler, parser.buffer_text = found.start, found.text, True
    with archive.open("content.xml") as content:
        parser.ParseFile(content)
    return found.errors


def _xls(path: Path) -> dict[str, Errors]:
    import xlrd

    try:
        sheets = xlrd.open_workbook(path, logfile=io.StringIO(), ragged_rows=True).sheets()
    except Exception as error:  # xlrd has no one exception for a damaged file.
        raise ValueError(error) from None
    return {
        sheet.name: {
            (row, column): _as_error(xlrd.error_text_from_code.get(cell.value, ""))
            for row, cells in enumerate(sheet.get_rows())
            for column, cell in enumerate(cells)
            if cell.ctype == xlrd.XL_CELL_ERROR
        }
        for sheet in sheets
    }


def scan(path: Path) -> dict[str, Errors]:
    """The error cells, by sheet."""
    limits.check_unpacked(path.stat().st_size)
    try:
        if not zipfile.is_zipfile(path):
            return _xls(path)
        with zipfile.ZipFile(path) as archive:
            limits.check_unpacked(sum(part.file_size for part in archive.infolist()))
            return _ods(archive) if "content.xml" in archive.namelist() else _xlsx(archive)
    except (
        zipfile.BadZipFile,
        zlib.error,
        expat.ExpatError,
        SyntaxError,
        RuntimeError,
        EOFError,
        KeyError,
        ValueError,
    ) as error:
        raise InputError(f"is not a workbook that can be read ({error}); save it again, without a password") from None
