"""The dashboards as files that work offline."""

from pathlib import Path

from nettarief.core.errors import NettariefError
from nettarief.outputs.language import Language
from nettarief.pages import charts, render
from nettarief.pages.panels import boards
from nettarief.pages.scope import Filters, Scope, open_scope
from nettarief.warehouse.folder import Warehouse

ACCOUNT = "connection"
_BUSIEST = [
    "select ean from marts.fct_usage_monthly where contracted_kw > 0 group by ean "
    "order by max(peak_kw - contracted_kw) desc, ean limit 1",
    "select min(ean) from marts.fct_gas_usage_monthly",
    "select min(account_id) from published.intermediate.int_billing__accounts",
]


def _busiest(scope: Scope) -> str:
    return str(next(filter(None, map(scope.value, _BUSIEST)), "?"))


def write_page(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")


def write_report(warehouse: Warehouse, out: Path, account: str | None, language: str = "en") -> Path:
    """A folder gets a page per board; a name that ends in .html gets them all. Returns the first page."""
    warehouse.check_output(out)
    warehouse.read().close()
    tr, is_one_file = Language(language), out.suffix.lower() == ".html"
    with (
        open_scope(warehouse, Filters()) as whole,
        open_scope(warehouse, Filters(account=account or _busiest(whole))) as own,
    ):
        if account and not own.value("select count(*) from marts.fct_charges"):
            raise NettariefError(f"Account {account} has no charges. Check --account, and marts.fct_findings.")
        names = [name for name, board in boards().items() if not board.get("is_a_list")]
        filled = [render.fill(warehouse, own if name == ACCOUNT else whole, name, tr) for name in names]
        for number, board in enumerate(filled):
            board.link = f"#{board.name}" if is_one_file else f"{board.name if number else 'index'}.html"
        pages = {out: filled} if is_one_file else {out / board.link: [board] for board in filled}
        for path, shown in pages.items():
            write_page(path, render.html(whole, tr, shown, filled, is_alone=is_one_file))
    if not is_one_file:
        write_page(out / render.SCRIPT, charts.script())
    return next(iter(pages))
