"""The boards of `dashboards/` as HTML without scripts or outside files."""

from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

import yaml
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from nettarief.core import sql
from nettarief.core.console import cell, plain
from nettarief.core.errors import NettariefError
from nettarief.core.project import PROJECT
from nettarief.outputs.charts import draw, draw_curve
from nettarief.warehouse.folder import Warehouse

_MOST_ROWS = {"table": 50, "figures": 1, "bars": 60, "columns": 400, "lines": 400, "curve": 20_000}
_BUSIEST = """
    select coalesce(
        (select ean from marts.fct_usage_monthly where contracted_kw > 0 group by ean
            order by max(peak_kw - contracted_kw) desc, ean limit 1),
        (select min(ean) from marts.fct_gas_usage_monthly),
        (select min(account_id) from marts.fct_charges)
    )
"""


def boards() -> dict[str, dict[str, Any]]:
    files = sorted((PROJECT / "dashboards").glob("*.yml"))
    return {file.stem.partition("-")[2]: yaml.safe_load(file.read_bytes()) for file in files}


def _text(value: object) -> str:
    return plain(value) if isinstance(value, Decimal) and value.as_tuple().exponent != -2 else cell(value)


def panel_of_rows(panel: dict[str, Any], headers: Sequence[str], rows: Sequence[Sequence[Any]]) -> dict[str, Any]:
    show, chart = panel.get("show", "table"), ""
    if rows and show == "curve":
        chart = draw_curve(headers, rows, panel.get("marked", ""))
    elif rows and show not in ("table", "figures"):
        chart = draw(show, headers, [(cell(row[0]), cell(row[1]), row[2]) for row in rows])
    return (
        {"title": "", "empty": "There is nothing to show.", "left_out": 0}
        | panel
        | {
            "show": show,
            "headers": headers,
            "is_number": [
                any(isinstance(row[at], Decimal | int | float) and not isinstance(row[at], bool) for row in rows)
                for at in range(len(headers))
            ],
            "rows": [[_text(value)[:600] for value in row] for row in rows],
            "chart": chart,
        }
    )


def panel_of_query(connection: sql.Connection, panel: dict[str, Any]) -> dict[str, Any]:
    most = panel.get("most", _MOST_ROWS[panel.get("show", "table")])
    cursor = connection.execute(f"{panel['sql']} limit {most + 1}")
    headers, rows = [column[0] for column in cursor.description], cursor.fetchall()
    left_out = sql.value(connection, f"select count(*) from ({panel['sql']})") - most if len(rows) > most else 0
    return panel_of_rows(panel | {"left_out": left_out}, headers, rows[:most])


def _sections(warehouse: Warehouse, published: sql.Connection, board: dict[str, Any]) -> dict[str, list]:
    """The panels under each heading. Those of a subject without any rows are left out."""
    sections = {}
    if board.get("per_scenario"):
        for file in sorted(warehouse.scenarios.glob("*.duckdb")):
            with sql.connect(file, read_only=True) as scenario:
                sections[file.stem] = [panel_of_query(scenario, panel) for panel in board["panels"]]
    else:
        sections[""] = [panel_of_query(published, panel) for panel in board["panels"]]
    return {
        heading: panels for heading, panels in sections.items() if heading or any(panel["rows"] for panel in panels)
    }


def write_pages(published: sql.Connection, pages: dict[Path, list[dict]], linked: list[dict]) -> None:
    """Each page shows its boards, and links to all."""
    refresh = sql.rows(published, "select * from audit.refresh")[0]
    has_example = sql.value(published, "select count(*) from marts.fct_revenue_monthly where operator = 'Example'")
    loader = FileSystemLoader(Path(__file__).parent / "templates")
    template = Environment(loader=loader, autoescape=True, undefined=StrictUndefined).get_template("report.html")
    for path, shown in pages.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(template.render(boards=linked, shown=shown, refresh=refresh, has_example=has_example), "utf-8")


def write_report(warehouse: Warehouse, out: Path, account: str | None) -> Path:
    """A folder gets a page per board; a name that ends in .html gets them all. Returns the first page."""
    warehouse.check_output(out)
    with warehouse.read() as published:
        if account and not sql.value(published, "select count(*) from marts.fct_charges where account_id = ?", account):
            raise NettariefError(f"Account {account} has no charges. Check --account, and marts.fct_findings.")
        published.execute(f"set variable account = {sql.literal(account or sql.value(published, _BUSIEST) or '')}")
        filled = [
            board | {"name": name, "sections": _sections(warehouse, published, board)}
            for name, board in boards().items()
        ]
        is_one_file = out.suffix.lower() == ".html"
        for number, board in enumerate(filled):
            board["link"] = f"#{board['name']}" if is_one_file else f"{board['name'] if number else 'index'}.html"
        pages = {out: filled} if is_one_file else {out / board["link"]: [board] for board in filled}
        write_pages(published, pages, filled)
    return next(iter(pages))
