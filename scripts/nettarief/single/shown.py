"""Prints one connection's bill, and writes its page."""

import re
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

import yaml

from nettarief.core import sql
from nettarief.core.console import figure, say, show_table
from nettarief.core.errors import NettariefError
from nettarief.inputs.contract.tables import TABLES
from nettarief.inputs.landing.folder import Landed
from nettarief.outputs import load_curve, messages
from nettarief.outputs.language import ENGLISH, Language
from nettarief.pages import panels, render
from nettarief.pages.filters import Filters
from nettarief.pages.report import ACCOUNT, write_page
from nettarief.pages.scope import Scope, open_scope
from nettarief.single.files import UNNAMED
from nettarief.single.folder import Contract, Covered
from nettarief.single.inspect import facts
from nettarief.warehouse.folder import Warehouse

_PRINTED = Path(__file__).parent / "printed.yml"
_REPLACED = "7"
"""The key of the board's findings, for which the page has its own."""
_FINDINGS = """
    select severity, code, strftime(min(month), '%Y-%m') as month, strftime(max(month), '%Y-%m') as last_month,
        arg_min(message, (month, message)) as message
    from marts.fct_findings where code != 'invalid_ean' and coalesce(account_id = ?, true)
    group by severity, code, if(code in ('no_tariff', 'hourly_readings', 'doubtful_peak'), '', message)
    order by severity, month nulls first, code, message
"""
_WANTED = re.compile(r"\. Add tariffs rows with operator .+? and commodity \w+ for: ")
_OURS = re.compile(
    rf"\b({'|'.join(name for name in TABLES if '_' in name)}|(fct|dim)_\w+|table \w+|parameter \w+_\w+)\b(?!\.\w|/)"
)
_OPTION = re.compile(r"options/\w+_connections\.csv, row 2, column (\w+)")


@dataclass(frozen=True)
class Bill:
    warehouse: Warehouse
    contract: Contract
    days: Covered
    exports: Landed
    has_files: bool
    borrowed: str | None = None
    """The contracted capacity, if it was taken from an invoice."""
    instead_of: int | None = None
    """The year that lacks rates."""
    scenario: str | None = None


def _as_option(match: re.Match[str]) -> str:
    return "Option --" + {"meter_type": "capacity"}.get(match[1], match[1]).replace("_", "-")


def findings_of(bill: Bill, account: str | None = None) -> list[dict[str, str]]:
    """Worded for someone who has options, and no input folder."""
    with bill.warehouse.read() as published:
        found, rows = [], sql.rows(published, _FINDINGS, account or bill.days.ean)
    for row in rows:
        message = _OPTION.sub(_as_option, row["message"])
        if row["code"] == "no_tariff":
            message = _WANTED.sub(" for: ", message).partition(" `nettarief tariffs")[0] + (
                " There is no earlier rate to estimate from, so give them with --tariffs FILE."
                if bill.contract.estimate_percent
                else " Give them with --tariffs FILE, take another year's with --rates, or add --estimate 0."
            )
        months = " … ".join(dict.fromkeys(filter(None, (row["month"], row["last_month"]))))
        found.append({"Severity": row["severity"], "Months": months, "Details": message, "Code": row["code"]})
    return found


def for_a_page(findings: list[dict[str, str]], tr: Language) -> list[dict[str, str]]:
    """A page goes to people who have no input folder, so a sentence that names one of its tables is left out."""
    shown = []
    for one in findings:
        told = messages.finding(one["Code"], one["Details"], tr)
        kept = [sentence for sentence in re.split(r"(?<=\.) (?=[A-Z`])", told) if not _OURS.search(sentence)]
        shown.append(
            {"Severity": one["Severity"], "Finding": one["Code"], "Months": one["Months"], "Details": " ".join(kept)}
        )
    return shown


def require_lines(bill: Bill) -> None:
    with bill.warehouse.read() as published:
        if sql.value(published, "select count(*) from marts.fct_charges where account_id = ?", bill.days.ean):
            return
    errors = [one["Details"] for one in findings_of(bill) if one["Severity"] == "error"]
    raise NettariefError("\n".join(["Nothing could be billed.", *errors[:3]]))


def _title(bill: Bill, tr: Language) -> str:
    return tr("Network charges") if bill.days.ean == UNNAMED else tr("Network charges of {ean}", ean=bill.days.ean)


def about(bill: Bill, scope: Scope, tr: Language) -> list[str]:
    contract, days = bill.contract, bill.days
    size = contract.columns.get("capacity") or contract.columns.get("meter_type")
    named = f"{contract.columns['operator']}, {tr.word(contract.commodity).lower()}, {size}."
    lines = [f"{named} {tr('Amounts are without VAT.')}"]
    if bill.scenario:
        lines.append(tr("Under the scenario {name}.", name=bill.scenario))
    if scope.value("select count(*) from published.marts.fct_findings where code = 'proposal'"):
        lines.append(tr("These amounts rest on a proposal, not on the law."))
    if bill.has_files:
        covered = (
            tr("The files cover the gas days from {days}.")
            if contract.commodity == "gas"
            else tr("The files cover the days from {days}.")
        )
        lines.append(covered.format(days=tr.days(days.first_day, days.last_day)))
    if contract.rates_year and {days.first_day.year, days.last_day.year} != {contract.rates_year}:
        lines.append(
            tr(
                "These readings are priced at the rates of {year}, not those of their own time.",
                year=contract.rates_year,
            )
        )
    if bill.borrowed:
        lines.append(
            tr(
                "The contract of {size} is taken from the invoice, and so is not checked.",
                size=tr.number(Decimal(bill.borrowed)),
            )
        )
    if bill.instead_of:
        lines.append(
            tr(
                "The rates of {year} are not known, so this is {earlier}.",
                year=bill.instead_of,
                earlier=days.first_day.year,
            )
        )
    return lines


def _total(scope: Scope) -> str:
    total, provisional, first, last, is_incomplete = scope.value("""
        select (sum(amount_eur), sum(amount_eur) filter (status = 'provisional'), min(first_day), max(last_day),
            exists (from all_shortfalls))
        from marts.fct_charges
    """)
    doubts = [f"EUR {provisional:,} of it is provisional."] if provisional else []
    doubts += ["It is incomplete: see the findings."] * is_incomplete
    return " ".join([f"Total: EUR {total:,}, from {first} to {last}.", *doubts])


def _print(bill: Bill, scope: Scope, findings: list[dict[str, str]], doubts: list[str]) -> None:
    say(f"\n{_title(bill, ENGLISH)}", style="bold")
    say("\n".join([_total(scope), *about(bill, scope, ENGLISH)]))
    unit = load_curve.power_unit(bill.contract.readings)
    for table in yaml.safe_load(_PRINTED.read_text(encoding="utf-8").replace("{unit}", unit)):
        scope.prepare(table["sql"])
        if rows := sql.rows(scope.connection, table["sql"]):
            say(f"\n{table['title']}", style="bold")
            is_number = [any(isinstance(row[name], Decimal | int) for row in rows) for name in rows[0]]
            show_table(list(rows[0]), ([figure(value) for value in row.values()] for row in rows), is_number)
    say_findings(findings, doubts)


def say_findings(findings: list[dict[str, str]], doubts: list[str]) -> None:
    if findings or doubts:
        say("\nFindings", style="bold")
    for one in findings:
        say(
            f"{one['Severity']} {one['Months']}".rstrip() + f": {one['Details']}",
            style="red" if one["Severity"] == "error" else None,
        )
    for doubt in doubts:
        say(doubt)


def _page(bill: Bill, scope: Scope, findings: list[dict[str, str]], doubts: list[str], tr: Language) -> str:
    board = render.fill(bill.warehouse, scope, ACCOUNT, tr, is_whole=True)
    board.title, board.about, board.link = _title(bill, tr), " ".join(about(bill, scope, tr)), f"#{ACCOUNT}"
    how = [
        {"File": one.name, "Step": tr(step), "Details": messages.known(text, tr)}
        for one in bill.exports.sources
        for step, text in facts(one).items()
        if step == "Read as" or not tr.is_dutch
    ]
    own = {
        "Findings": for_a_page(findings, tr),
        "Gaps, conflicts and spikes": [{"Details": messages.known(doubt, tr)} for doubt in doubts],
        "How the files were read": how,
    }
    board.sections[""] = [panel for panel in board.sections[""] if panel.key != _REPLACED]
    board.sections[""] += [panels.of_rows({"title": title}, rows, tr) for title, rows in own.items() if rows]
    return render.html(scope, tr, [board], [], is_alone=True)


def show(bill: Bill, page: Path | None, language: str) -> bool:
    """Returns whether it has findings of severity error."""
    findings = findings_of(bill)
    with open_scope(bill.warehouse, Filters(account=bill.days.ean)) as scope:
        scope.prepare("from load_curve")
        doubts = load_curve.doubts(scope.connection, load_curve.power_unit(bill.contract.readings))
        _print(bill, scope, findings, doubts)
        if page:
            write_page(page, _page(bill, scope, findings, doubts, Language(language)))
            say(f"\nOpen the page in a browser: {page.resolve()}")
    return any(one["Severity"] == "error" for one in findings)
