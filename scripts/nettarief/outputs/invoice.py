"""An issued invoice as a PDF, with what Wet op de omzetbelasting 1968, 35a and 34f ask."""

from dataclasses import replace
from pathlib import Path

from nettarief.core import sql
from nettarief.outputs.abroad import is_in_eu, vat_statement
from nettarief.outputs.explain import calculation
from nettarief.outputs.export import write_file
from nettarief.outputs.issued import Issued
from nettarief.outputs.language import ENGLISH, Language
from nettarief.outputs.parties import described, vat_number_of
from nettarief.outputs.pdf import Block, write_pdf

_MOST_LINES = 2000
_CHARGES = """
    select min(month) as first, max(month) as last, commodity, component, kind != 'charge' as is_correction,
        cited, sum(amount_eur) as amount_eur
    from {lines} group by commodity, component, rule_id, is_correction, cited
    order by commodity, component, is_correction, first, cited, amount_eur
"""
_BY_RATE = """
    select min(first_day) as first_day, max(last_day) as last_day, commodity, component, category, kind, corrects, rate,
        unit, vat_rate, count(*) as line_count, sum(quantity) as quantity, sum(amount_eur) as amount_eur
    from {lines} group by month, commodity, component, category, kind, corrects, rate, unit, vat_rate
    order by month, commodity, component, category, kind, corrects, rate, unit, vat_rate
"""
_ANNEX = """(
    select line_id, account_id, commodity, category, first_day, last_day, component, line_ref, kind, cause, corrects,
        quantity, rate, unit, amount_eur, vat_rate, cited as article
    from {lines} order by line_id
)"""


def _with_vat_numbers(invoice: Issued) -> Issued:
    """A reverse charge needs both, with their countries' codes. A debtor's that was not known at issue is today's."""
    operator, debtor = invoice.operator, invoice.debtor
    today = invoice.today.details(debtor["name"], debtor.get("customer_id"))
    return replace(
        invoice,
        operator=operator | {"vat_number": vat_number_of(operator)},
        debtor=debtor | {"vat_number": vat_number_of(debtor) or vat_number_of(today)},
    )


def _lacks(invoice: Issued, tr: Language) -> list[str]:
    parts = {
        "address": tr("the address of {name}"),
        "VAT number": tr("the VAT number of {name}"),
        "address and VAT number": tr("the address and VAT number of {name}"),
    }
    missing = [
        parts[one["lacks"]].format(name=one["name"]) for one in (invoice.operator, invoice.debtor) if one["lacks"]
    ]
    if invoice.has_untaxed_lines and is_in_eu(invoice.debtor) and not invoice.debtor["vat_number"]:
        missing.append(parts["VAT number"].format(name=invoice.debtor["name"]))
    return [tr("This is no valid VAT invoice: it lacks {parts}.", parts=tr(", and ").join(missing))] * bool(missing)


def _number(head: sql.Row, tr: Language) -> str:
    if head.get("series_prefix") is not None:
        return head["invoice_number"]
    return tr("{number} (no. {own} of this operator)", number=head["invoice_id"], own=head["operator_sequence"])


def _facts(invoice: Issued, tr: Language, is_draft: bool) -> list[tuple[str, str]]:
    head, frozen_on = invoice.head, invoice.debtor["frozen_on"]
    as_of = tr("as known on {day}", day=tr.day(frozen_on)) if frozen_on else tr("as known today")
    corrected = (tr("invoice {number} of {day}", number=number, day=tr.day(day)) for number, day in invoice.corrected)
    facts = {
        tr("From"): described(invoice.operator, tr),
        tr("To"): described(invoice.debtor, tr),
        tr("Date"): tr.day(head["invoice_date"]),
        tr("Number"): tr("None yet. This is a draft, and is not to be paid.") if is_draft else _number(head, tr),
        tr("Supplied"): tr.days(*invoice.days),
        tr("Corrects") if invoice.is_correction else tr("Also corrects"): ", ".join(corrected),
        tr("Reference"): invoice.debtor["reference"],
        tr("Due"): tr.cell(invoice.due_on),
        tr("VAT"): vat_statement(invoice.debtor, tr) if invoice.has_untaxed_lines else "",
        tr("Note"): tr("The parties' details were not stored at issue; they are {when}.", when=as_of)
        * (frozen_on != head["invoice_date"]),
        tr("Incomplete"): "".join(_lacks(invoice, tr)),
    }
    return [(label, text) for label, text in facts.items() if text]


def _summary(invoice: Issued, tr: Language) -> Block:
    rows: list[list[object]] = []
    for charge in sql.rows(invoice.connection, _CHARGES.format(lines=invoice.lines)):
        first, last = tr.month(charge["first"]), tr.month(charge["last"])
        name = f"{tr.word(charge['commodity'])}: {tr.word(charge['component'])}"
        name += f" ({tr('corrections')})" * charge["is_correction"]
        months = first if first == last else tr("{first} to {last}", first=first, last=last)
        rows.append([months, name, tr.article(charge["cited"]), charge["amount_eur"]])
    rows.append([None, tr("Total without VAT"), None, invoice.head["net_eur"]])
    for rate in invoice.vat:
        name = tr("VAT {rate} on {amount}", rate=f"{rate['vat_rate']:.0%}", amount=tr.amount(rate["net_eur"]))
        rows.append([None, name, None, rate["vat_eur"]])
    gross = invoice.head["gross_eur"]
    rows.append([None, tr("To pay") if gross >= 0 else tr("To be credited"), None, gross])
    headers = [tr("Months"), tr("Charge"), tr("Articles of the tariff code"), "EUR"]
    block = Block(tr("Network charges")).with_table(headers, rows, True, tr)
    block.is_wide = [False, True, True, False]
    return block


def _row(line: sql.Row, first_cell: str, arithmetic: str, tr: Language) -> list[object]:
    name = " ".join(
        filter(None, (tr.word(line["component"]), line.get("line_ref"), f"({tr.category(line['category'])})"))
    )
    cause = f": {', '.join(map(tr, line['cause'].split(', ')))}" if line.get("cause") else ""
    if line["kind"] == "reversal":
        what = tr("line {number}", number=line["reverses_line_id"]) if "reverses_line_id" in line else tr("lines")
        name += "\n" + tr("Reverses {what} of invoice {number}", what=what, number=line["corrects"]) + cause
    elif cause or line["kind"] == "replacement":
        name += "\n" + tr("Correction") + cause
    days = tr.days(line["first_day"], line["last_day"])
    return [first_cell, days, name, arithmetic, f"{line['vat_rate']:.0%}", line["amount_eur"]]


def _specification(invoice: Issued, has_annex: bool, tr: Language) -> list[Block]:
    """An invoice with an annex gives its quantities and unit prices per month and rate."""
    sections: dict[str, list[list[object]]] = {}
    if has_annex:
        first_header = tr("Lines")
        text = tr(
            "Its {count} lines are summed by rate. The annex has each, with its connection and its days.",
            count=tr.amount(invoice.head["line_count"]),
        )
        for line in sql.rows(invoice.connection, _BY_RATE.format(lines=invoice.lines)):
            rate = f"{tr.number(line['rate'])} {tr.unit(line['unit'])}"
            arithmetic = tr("{quantity} at {rate}", quantity=tr.number(line["quantity"]), rate=rate)
            sections.setdefault(tr.word(line["commodity"]), []).append(
                _row(line, tr.amount(line["line_count"]), arithmetic, tr)
            )
    else:
        first_header, text = tr("Line"), ""
        for line in sql.rows(invoice.connection, f"from {invoice.lines} order by line_id"):
            sections.setdefault(line["account_id"], []).append(
                _row(line, str(line["line_id"]), calculation(line, tr), tr)
            )
    headers = [first_header, tr("Days"), tr("Charge"), tr("Calculation"), tr("VAT"), "EUR"]
    tables = [Block(heading, level=2).with_table(headers, rows, tr=tr) for heading, rows in sections.items()]
    for table in tables:
        table.is_wide = [False, False, True, True, False, False]
    return [Block(tr("Specification"), text), *tables]


def annex_of(invoice: Issued, path: Path) -> Path | None:
    """A supplier's invoice is short, and so is one that would be very long. Its lines are in a file beside it."""
    is_short = invoice.head["is_for_supplier"] or invoice.head["line_count"] > _MOST_LINES
    return path.with_name(f"{path.stem}-annex.csv") if is_short else None


def write_invoice(stored: Issued, path: Path, tr: Language = ENGLISH, is_draft: bool = False) -> list[str]:
    """Returns what the invoice lacks."""
    invoice, annex = _with_vat_numbers(stored) if stored.has_untaxed_lines else stored, annex_of(stored, path)
    blocks = [Block(facts=_facts(invoice, tr, is_draft)), _summary(invoice, tr)]
    blocks += _specification(invoice, annex is not None, tr)
    kind = tr("Invoice") if invoice.head["gross_eur"] >= 0 else tr("Credit note")
    title = f"{kind} ({tr('draft')})" if is_draft else f"{kind} {invoice.head['invoice_number']}"
    write_pdf(path, title, blocks, language=tr.code, watermark=tr("draft").upper() if is_draft else "")
    if annex:
        write_file(invoice.connection, _ANNEX.format(lines=invoice.lines), annex, "dutch-csv" if tr.is_dutch else "csv")
    return _lacks(invoice, ENGLISH)
