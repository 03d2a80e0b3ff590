"""A panel's rows as CSV."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from decimal import Decimal

from nettarief.core import sql
from nettarief.outputs.export import FORMULA, LIKE_A_NUMBER
from nettarief.outputs.language import ENGLISH, Language
from nettarief.pages import cells


def _cell(header: str, value: object, tr: Language | None) -> object:
    """As in `export`, text that a spreadsheet would run gets a quote in front. With `tr`, it is for Dutch Excel."""
    if isinstance(value, dict) and "message" in value and not tr:
        value = value["message"]
    elif isinstance(value, dict | list) or (tr and isinstance(value, str | bool)):
        value = cells.text(header, value, tr or ENGLISH)
    if isinstance(value, str) and re.match(FORMULA, value):
        return f"'{value}"
    if isinstance(value, str) and tr and re.fullmatch(LIKE_A_NUMBER, value):
        return f'="{value}"'
    return f"{value:f}".replace(".", "," if tr else ".") if isinstance(value, Decimal) else value


def chunks(connection: sql.Connection, query: str, unit: str, tr: Language, is_dutch_csv: bool) -> Iterator[str]:
    """The header first."""
    cursor = connection.execute(query)
    shown = {at: column[0] for at, column in enumerate(cursor.description) if column[0][0] != "_"}
    rows: list = [[tr(name).replace("{unit}", unit) for name in shown.values()]]
    while rows:
        csv.writer(text := io.StringIO(), delimiter=";" if is_dutch_csv else ",").writerows(rows)
        yield text.getvalue()
        fetched = cursor.fetchmany(10_000)
        rows = [[_cell(name, row[at], tr if is_dutch_csv else None) for at, name in shown.items()] for row in fetched]


def file_name(*parts: object) -> str:
    plain = unicodedata.normalize("NFKD", " ".join(str(part) for part in parts if part)).encode("ascii", "ignore")
    return "-".join(re.findall(r"[a-z0-9]+", plain.decode().lower()))[:150] + ".csv"
