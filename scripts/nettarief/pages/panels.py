"""A panel of a board, filled: its rows as a person reads them, its links and its chart."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any
from urllib.parse import quote

import yaml

from nettarief.core import sql
from nettarief.core.project import PROJECT
from nettarief.outputs.language import Language
from nettarief.pages import cells, charts

PAGE_ROWS = 50
_MOST_ROWS = {
    "table": PAGE_ROWS,
    "figures": 1,
    "sentences": 5,
    "bars": 60,
    "columns": 600,
    "lines": 600,
    "curve": 20_000,
}
_TEXTS = "table", "figures", "sentences"
Board = dict[str, Any]


@cache
def boards() -> dict[str, Board]:
    files = sorted((PROJECT / "dashboards").glob("*.yml"))
    return {file.stem.partition("-")[2]: yaml.safe_load(file.read_bytes()) for file in files}


@dataclass
class Cell:
    text: str
    link: str = ""


@dataclass
class Panel:
    title: str
    show: str
    empty: str
    key: str = ""
    headers: list[str] = field(default_factory=list)
    is_number: list[bool] = field(default_factory=list)
    rows: list[list[Cell]] = field(default_factory=list)
    is_doubtful: list[bool] = field(default_factory=list)
    chart: dict[str, Any] | None = None
    page: int = 1
    has_more: bool = False
    left_out: int = 0
    day: date | None = None
    """The day that it zooms in on."""
    note: str = ""
    ignored: dict[str, str] = field(default_factory=dict)
    """The page's filters that do not narrow it, with their labels."""
    is_total: bool = False
    """Its first figure is the total of the page's list."""


def _link(pattern: str, row: sql.Row) -> str:
    """A pattern names columns in braces. Nothing is linked where one of them is empty."""
    names = re.findall(r"{([^}]+)}", pattern)
    if any(row[name] is None for name in names):
        return ""
    return re.sub(r"{([^}]+)}", lambda name: quote(str(row[name[1]]), safe=""), pattern)


def _sentence(pattern: str, fields: dict[str, Cell]) -> list[Cell]:
    return [fields[part] if at % 2 else Cell(part) for at, part in enumerate(re.split(r"{([^}]+)}", pattern))]


def of_rows(
    spec: dict[str, Any], rows: Sequence[sql.Row], tr: Language, unit: str = "", url: Callable[[str], str] | None = None
) -> Panel:
    """A column whose name starts with `_` only serves links. Without `url`, a page has none."""
    show, empty = spec.get("show", "table"), spec.get("empty", "There is nothing to show.")
    panel = Panel(tr(spec.get("title", "")), show, tr(empty), note=tr(spec.get("note", "")))
    panel.is_total = spec.get("is_total", False)
    names = [name for name in (rows[0] if rows else ()) if not name.startswith("_")]
    names = [name for name in names if show != "table" or any(row[name] is not None for row in rows)]
    links = spec.get("links", {}) if url else {}
    panel.headers = [name if show == "sentences" else tr(name).replace("{unit}", unit) for name in names]
    panel.is_number = [any(type(row[name]) in (Decimal, int) for row in rows) for name in names]
    for row in rows:
        targets = {name: _link(pattern, row) for name, pattern in links.items()}
        linked = {name: url(target) for name, target in targets.items() if target and url}
        own = [Cell(cells.text(name, row[name], tr), linked.get(name, "")) for name in names]
        said = show == "sentences" and tr(row.get("_say") or spec["say"])
        panel.rows.append(_sentence(said, dict(zip(names, own, strict=True)) | {"unit": Cell(unit)}) if said else own)
        panel.is_doubtful.append(row.get("Status") not in (None, "final"))
    if rows and show not in _TEXTS:
        marks = [
            charts.Mark(
                row[names[0]],
                row[names[2]],
                [cell.text for cell in own],
                max(cell.link for cell in own),
                is_doubtful,
            )
            for row, own, is_doubtful in zip(rows, panel.rows, panel.is_doubtful, strict=True)
        ]
        marked = [tr(name) for name in spec.get("marked", [])]
        styles = {tr(name): number for name, number in spec.get("styles", {}).items()}
        panel.chart = charts.chart(show, panel.headers, marks, marked, styles)
    panel.day = rows[0].get("_zoomed") if rows else None
    return panel


def page_of(connection: sql.Connection, spec: dict[str, Any], page: int | None) -> tuple[list[sql.Row], bool]:
    """The rows of one page, and whether more follow. Without a page, a table has all its rows."""
    if page is None and "show" not in spec:
        return sql.rows(connection, spec["sql"]), False
    most, page = spec.get("most", _MOST_ROWS[spec.get("show", "table")]), page or 1
    rows = sql.rows(connection, f"{spec['sql']} limit {most + 1} offset {(page - 1) * most}")
    return rows[:most], len(rows) > most
