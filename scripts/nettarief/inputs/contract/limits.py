"""Limits on input files. They lie above real use, and keep a damaged file from taking all memory or time."""

from nettarief.core.errors import InputError

FILE_BYTES = 200 * 10**9
LINE_BYTES = 2 * 10**6
COLUMNS = 20_000
GZIP_RATIO = 200
WORKBOOK_BYTES = 10**9
SHEET_CELLS = 30_000_000
XML_BYTES = 100 * 10**6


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


def check_area(cell_count: int) -> None:
    """A sheet is held in memory as the rectangle from A1 to its furthest filled cell."""
    if cell_count > SHEET_CELLS:
        raise InputError(
            f"has a sheet that spans more than the limit of {SHEET_CELLS:,} cells; "
            "clear stray cells far outside the table, or save it as CSV"
        )


def check_unpacked(byte_count: int) -> None:
    if byte_count > WORKBOOK_BYTES:
        raise InputError(f"unpacks to more than the limit of {WORKBOOK_BYTES // 10**9} GB; save its sheets as CSV")


def check_xml(byte_count: int) -> None:
    if byte_count > XML_BYTES:
        raise InputError(f"is larger than the limit of {XML_BYTES // 10**6} MB for XML; ask for smaller invoices")
