"""Fills a board's panels, and makes HTML of boards."""

import base64
import hashlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

from babel import Locale
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from nettarief.core import sql
from nettarief.outputs.language import Language
from nettarief.pages import charts, panels
from nettarief.pages.panels import Board, Panel
from nettarief.pages.scenario import open_scenario
from nettarief.pages.scope import Scope
from nettarief.warehouse.folder import Warehouse

SCRIPT = "charts.js"


@dataclass
class Filled:
    name: str
    title: str
    about: str
    empty: str
    sections: dict[str, list[Panel]] = field(default_factory=dict)
    link: str = ""


@dataclass
class Served:
    """What only a served page has: links, and pages of a table."""

    url: Callable[..., str]
    panel: str = ""
    page: int = 1


def queries(warehouse: Warehouse, scope: Scope, board: Board) -> Iterator[tuple[str, str, dict, sql.Connection]]:
    """Each panel with its heading, its key, and the database that answers it."""
    if not board.get("per_scenario"):
        for spec in board["panels"]:
            scope.prepare(spec["sql"])
            yield "", str(spec.get("key", "")), spec, scope.connection
    for file in sorted(warehouse.scenarios.glob("*.duckdb")) if board.get("per_scenario") else ():
        with open_scenario(warehouse, file) as scenario:
            yield from ((file.stem, f"{file.stem}.{spec.get('key', '')}", spec, scenario) for spec in board["panels"])


def _ignored(scope: Scope, board: Board, spec: dict[str, Any], tr: Language) -> dict[str, str]:
    names = scope.filters.ignored_by([]) if board.get("per_scenario") else scope.ignored(spec["sql"])
    return {name: tr.word(name).lower() for name in sorted(names)}


def fill(
    warehouse: Warehouse, scope: Scope, name: str, tr: Language, served: Served | None = None, is_whole: bool = False
) -> Filled:
    """A panel without rows is left out, unless it has something to say about that. `is_whole` cuts no table short."""
    board = panels.boards()[name]
    filled = Filled(name, tr(board["title"]), tr(board["about"]), tr(board["empty"]))
    if scope.filters.account:
        filled.title += f" {tr.cell(scope.filters.account)}"
    for heading, key, spec, connection in queries(warehouse, scope, board):
        page = served.page if served and served.panel == key else 1
        rows, has_more = panels.page_of(connection, spec, None if is_whole else page)
        panel = panels.of_rows(spec, rows, tr, scope.unit, served.url if served else None)
        panel.key, panel.page, panel.has_more = key, page, has_more
        panel.ignored = _ignored(scope, board, spec, tr)
        if has_more and not served:
            panel.left_out = sql.value(connection, f"select count(*) from ({spec['sql']})") - len(rows)
        if rows or page > 1 or "empty" in spec:
            filled.sections.setdefault(heading, []).append(panel)
    shown = [panel for section in filled.sections.values() for panel in section if not panel.is_total]
    if not any(panel.rows or panel.page > 1 for panel in shown):
        filled.sections = {}
    return filled


def _runs(section: list[Panel]) -> list[tuple[str, list[Panel]]]:
    """Sentences that follow each other are one text, and figures one row."""
    return [(show, list(run)) for show, run in groupby(section, lambda panel: panel.show)]


def _locale(tr: Language) -> dict[str, Any]:
    """For the axes, in the form of the library d3."""
    locale = Locale(tr.code)
    symbols = locale.number_symbols["latn"]
    days = [locale.days["format"]["abbreviated"][day] for day in (6, *range(6))]
    months = [locale.months["format"]["abbreviated"][month] for month in range(1, 13)]
    names = {"days": days, "shortDays": days, "months": months, "shortMonths": months}
    return {
        "formatLocale": {
            "decimal": symbols["decimal"],
            "thousands": symbols["group"],
            "grouping": [3],
            "currency": ["", ""],
        },
        "timeFormatLocale": names | {"dateTime": "%x %X", "date": "%d-%m-%Y", "time": "%H:%M", "periods": ["", ""]},
    }


@cache
def _templates() -> Environment:
    folders = [Path(__file__).parent / name for name in ("templates", "static")]
    return Environment(loader=FileSystemLoader(folders), autoescape=True, undefined=StrictUndefined)


def html(scope: Scope, tr: Language, shown: list[Filled], linked: list[Filled], **more: Any) -> str:
    """With `is_alone`, the page has its script in it. `served` and `form` are for the server."""
    context = {"served": None, "form": None, "is_alone": False, "script_link": SCRIPT} | more
    has_charts = any(panel.chart for board in shown for section in board.sections.values() for panel in section)
    script = charts.script() if has_charts and context["is_alone"] else ""
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    example = "select count(*) from published.marts.fct_revenue_monthly where operator = 'Example'"
    holder = scope.filters.holder
    return (
        _templates()
        .get_template("page.html")
        .render(
            **context,
            tr=tr,
            runs=_runs,
            shown=shown,
            linked=linked,
            first=holder.first_day if holder else scope.filters.first or scope.refresh["first_month"],
            last=holder.last_day if holder else scope.filters.last or scope.refresh["last_month"],
            refreshed=scope.refresh["refreshed_at_utc"],
            has_example=sql.value(scope.connection, example),
            has_charts=has_charts,
            script=script,
            allowed=f"'sha256-{digest}'" if script else "'self'" if context["served"] else "'self' file:",
            locale=_locale(tr),
            textures=list(zip(charts.COLOURS, charts.TEXTURES, strict=True)),
        )
    )
