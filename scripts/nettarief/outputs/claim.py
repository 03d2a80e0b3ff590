"""A letter to the operator about what its invoices charged too much. It rests on final amounts alone."""

from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from itertools import groupby
from pathlib import Path

from nettarief.core import sql
from nettarief.core.errors import NettariefError
from nettarief.core.seeds import seed
from nettarief.outputs import messages
from nettarief.outputs.explain import calculation
from nettarief.outputs.holder import Holder, holder_of
from nettarief.outputs.language import Language
from nettarief.outputs.parties import party
from nettarief.outputs.pdf import Block, write_pdf
from nettarief.warehouse.folder import Warehouse

_LINES = """
    with charges as (from marts.fct_charges where account_id = $1),
    months as (
        select month, max(vat_rate) as vat_rate, max(operator) as operator,
            arg_max(customer, last_day) as customer, arg_max(supplier, last_day) as supplier
        from charges group by month
    )
    select checks.*, coalesce(own.vat_rate, months.vat_rate) as vat_rate, months.customer, rules.law,
        coalesce(if(component = 'network_total', supplier, null), checks.operator, months.operator) as addressee,
        coalesce(checks.is_provisional, false) or months.month is null or exists (
            from marts.fct_findings as found
            where found.account_id = $1 and coalesce(found.month = checks.month, true) and list_contains($2, code)
        ) or exists (
            from charges
            where charges.month = checks.month and charges.component = checks.component and doubt is not null
        ) as is_in_doubt
    from marts.fct_invoice_checks as checks
    left join months using (month)
    left join (select month, component, max(vat_rate) as vat_rate from charges group by all) as own
        using (month, component)
    left join marts.dim_rules as rules using (rule_id)
    where checks.account_id = $1 and (difference_eur != 0 or likely_cause in ('not_checked', 'unknown_name'))
    order by month, component
"""
# A supplier's one line stands for all of a small connection's charges.
_DUE = """
    from marts.fct_charges
    where account_id = $1 and month = $2 and (component = $3 or ($3 = 'network_total' and segment = 'small'))
    order by component, first_day, line_ref
"""


@dataclass(frozen=True)
class Claim:
    lines: list[sql.Row]
    left: dict[str, list[sql.Row]]
    """The differences that are not claimed, by the reason."""

    @property
    def net_eur(self) -> Decimal:
        return total(self.lines)

    @property
    def vat(self) -> list[tuple[Decimal, Decimal, Decimal]]:
        """Each rate, the amount that bears it, and the VAT, which is rounded once as on an invoice."""
        by_rate = groupby(sorted(self.lines, key=lambda line: line["vat_rate"]), lambda line: line["vat_rate"])
        nets = [(rate, total(list(own))) for rate, own in by_rate]
        return [(rate, net, (rate * net).quantize(Decimal("0.01"), ROUND_HALF_UP)) for rate, net in nets]

    @property
    def gross_eur(self) -> Decimal:
        return self.net_eur + sum(vat for *_, vat in self.vat)

    def remarks(self) -> list[str]:
        return [f"Not claimed, as {why}: {_sides(own)}." for why, own in self.left.items()]


TOO_LOW = "they charge too little"


def total(lines: list[sql.Row]) -> Decimal:
    return sum((line["difference_eur"] for line in lines), Decimal("0.00"))


def _sides(lines: list[sql.Row]) -> str:
    """What is too high and what is too low are never netted."""
    differences = [line["difference_eur"] or 0 for line in lines]
    sums = {
        "too high": sum(one for one in differences if one > 0),
        "too low": -sum(one for one in differences if one < 0),
        "invoiced": sum(line["invoiced_eur"] or 0 for line in lines if line["difference_eur"] is None),
    }
    return ", ".join(f"EUR {amount:,} {side}" for side, amount in sums.items() if amount) or "EUR 0.00"


def _why_not(line: sql.Row, threshold: Decimal, holder: Holder | None) -> str | None:
    if holder and not holder.has_month(line["month"]):
        return "another customer held the account in that month"
    if line["difference_eur"] is None:
        return "they could not be checked"
    if line["is_in_doubt"]:
        return "the amount that is due is provisional, incomplete or in doubt"
    if line["difference_eur"] < 0:
        return TOO_LOW
    if line["likely_cause"] == "vat":
        return "the amounts seem to have been entered with VAT"
    return "they are below --threshold" if line["difference_eur"] < threshold else None


def _gathered(connection: sql.Connection, account: str, threshold: Decimal, customer: str | None) -> Claim:
    codes = [row["code"] for row in seed("finding_codes") if row["leaves_incomplete"] == "true"]
    holder, claim = holder_of(connection, account, customer), Claim([], {})
    for line in sql.rows(connection, _LINES, account, codes):
        why = _why_not(line, threshold, holder)
        line["due"] = [] if why else sql.rows(connection, _DUE, account, line["month"], line["component"])
        cited = [one["cited_article"] for one in line["due"] if one["cited_article"] not in (None, "none")]
        line["cited_article"] = "; ".join(dict.fromkeys(cited)) or line["cited_article"]
        (claim.left.setdefault(why, []) if why else claim.lines).append(line)
    if not claim.lines:
        has_invoices = sql.value(
            connection, "select count(*) from marts.fct_invoice_checks where account_id = ?", account
        )
        reason = "No line is overcharged for certain." if has_invoices else "It has no received invoices; check the id."
        raise NettariefError("\n".join([f"There is nothing to claim for {account}. {reason}", *claim.remarks()]))
    if len(operators := sorted({line["addressee"] for line in claim.lines})) > 1:
        raise NettariefError(f"The lines are of {' and '.join(operators)}. Refresh one's months with --from and --to.")
    return claim


def _letter(connection: sql.Connection, claim: Claim, account: str, day: date, tr: Language) -> list[Block]:
    last = claim.lines[-1]
    numbers = dict.fromkeys(one for line in claim.lines for one in (line["invoice_numbers"] or "").split(", ") if one)
    facts = [
        (tr("From"), party(connection, last["customer"] or account, tr)),
        (tr("To"), party(connection, last["addressee"], tr)),
        (tr("Date"), tr.day(day)),
        (tr("Account"), account),
        *([(tr("Invoices"), ", ".join(numbers))] if numbers else []),
    ]
    opening = tr(
        "We have checked your invoices against the tariff codes. The lines below charge more than is due. Please "
        "credit EUR {amount}, VAT included, or tell us why they are right. The annex has each calculation.",
        amount=tr.amount(claim.gross_eur),
    )
    rows = [
        [
            *(line["invoice_numbers"], tr.month(line["month"]), tr.word(line["component"])),
            *(tr.article(line["cited_article"]), line["invoiced_eur"], line["computed_eur"], line["difference_eur"]),
        ]
        for line in claim.lines
    ]
    headers = [tr("Invoice"), tr("Month"), tr("Component"), tr("Article"), tr("Billed"), tr("Owed"), tr("Too high")]
    table = Block(text=opening).with_table(headers, rows, tr=tr)
    table.is_wide[2] = True
    sums = [(tr("Total without VAT"), claim.net_eur)]
    sums += [
        (tr("VAT {rate} on {amount}", rate=f"{rate:.0%}", amount=tr.amount(net)), vat) for rate, net, vat in claim.vat
    ]
    totals = Block().with_table(["", "EUR"], [*sums, (tr("Total with VAT"), claim.gross_eur)], True, tr)
    totals.is_wide[0] = True
    closing = [Block(text=f"{tr('Yours faithfully,')}\n\n{last['customer'] or ''}")]
    if too_low := claim.left.get(TOO_LOW):
        told = tr(
            "By the same check, other lines charge EUR {amount} too little, without VAT. That is not set off here.",
            amount=tr.amount(-total(too_low)),
        )
        closing.insert(0, Block(text=told))
    return [Block(facts=facts), table, totals, *closing]


def _explained(line: sql.Row, tr: Language) -> Block:
    due = line["due"]
    given = {tr("Quantity"): line["invoiced_quantity"], tr("Rate"): line["invoiced_rate"]}
    billed = [f"{name.lower()} {tr.number(value)}" for name, value in given.items() if value is not None]
    facts = {
        tr("Billed"): ", ".join([f"EUR {tr.amount(line['invoiced_eur'])}", *billed]),
        tr("Owed"): "\n".join(
            f"{tr.word(one['component'])}: {calculation(one, tr)} = EUR {tr.amount(one['amount_eur'])}" for one in due
        )
        or tr("The register and the codes give no such charge."),
        tr("Likely cause"): line["likely_cause"] and tr.word(line["likely_cause"]),
        tr("Article"): tr.article(line["cited_article"]) and f"{line['law']} {tr.article(line['cited_article'])}",
        tr("Source"): "; ".join(dict.fromkeys(messages.known(one["tariff_source"] or "", tr) for one in due)),
    }
    heading = f"{tr.month(line['month'])}: {tr.word(line['component'])}"
    return Block(heading, facts=[(label, text) for label, text in facts.items() if text], level=2)


def write_claim(
    warehouse: Warehouse, account: str, path: Path, threshold: Decimal, customer: str | None, day: date, tr: Language
) -> Claim:
    warehouse.check_output(path)
    with warehouse.read() as connection:
        if not sql.has_table(connection, "fct_overruns"):
            raise NettariefError("An earlier version published this warehouse. Run `nettarief refresh` first.")
        claim = _gathered(connection, account, threshold, customer)
        annex = [Block(tr("Annex"), starts_page=True), *(_explained(line, tr) for line in claim.lines)]
        blocks = _letter(connection, claim, account, day, tr) + annex
    write_pdf(path, tr("Request for a credit"), blocks, language=tr.code)
    return claim
