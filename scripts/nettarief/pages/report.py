"""The dashboards as files that work offline."""

from pathlib import Path

from nettarief.core.errors import NettariefError
from nettarief.outputs.holder import Holder, holder_of
from nettarief.outputs.language import Language
from nettarief.pages import charts, render
from nettarief.pages.filters import Filters
from nettarief.pages.panels import boards
from nettarief.pages.scope import Scope, open_scope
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


def _require_charges(scope: Scope, option: str) -> None:
    if not scope.value("select count(*) from marts.fct_charges"):
        raise NettariefError(f"Account {scope.filters.account} has no charges. Check {option}, and marts.fct_findings.")


def write_account(warehouse: Warehouse, out: Path, account: str, customer: str | None, language: str) -> Holder | None:
    """One account's page, whole. Returns the customer that it is cut to, if the account has had several."""
    warehouse.check_output(out)
    with warehouse.read() as connection:
        holder = holder_of(connection, account, customer)
    with open_scope(warehouse, Filters(account=account, holder=holder, is_private=True)) as scope:
        _require_charges(scope, "--only")
        tr = Language(language)
        board = render.fill(warehouse, scope, ACCOUNT, tr, is_whole=True)
        if holder:
            board.about += " " + tr(
                "A month that was shared with another customer has its charges, but no other figures."
            )
        write_page(out, render.html(scope, tr, [board], [], is_alone=True))
    return holder


def write_report(warehouse: Warehouse, out: Path, account: str | None, language: str = "en") -> Path:
    """A folder gets a page per board; a name that ends in .html gets them all. Returns the first page."""
    warehouse.check_output(out)
    warehouse.read().close()
    tr, is_one_file = Language(language), out.suffix.lower() == ".html"
    with (
        open_scope(warehouse, Filters()) as whole,
        open_scope(warehouse, Filters(account=account or _busiest(whole))) as own,
    ):
        if account:
            _require_charges(own, "--account")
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
