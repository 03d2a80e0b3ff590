"""An issued invoice as a PDF, with what Wet op de omzetbelasting 1968, 35a and 34f ask. It reads the ledger alone."""

from datetime import timedelta
from pathlib import Path

from nettarief.core import sql
from nettarief.core.console import plain
from nettarief.core.errors import NettariefError
from nettarief.ledger.debtors import LACKS, dated_rules, known_parties
from nettarief.outputs.explain import calculation
from nettarief.outputs.parties import described
from nettarief.outputs.pdf import Block, write_pdf
from nettarief.warehouse import ledger_store
from nettarief.warehouse.folder import Warehouse

_MOST_LINES = 2000
_LINES = """
    create temp table lines as
    select own.*, reversed.invoice_id as corrects, reversed.invoice_date as corrects_date
    from marts.fct_invoice_lines as own
    left join marts.fct_invoice_lines as reversed on own.reverses_line_id = reversed.line_id
    where own.invoice_id = ?
"""
_CHARGES = """
    select strftime(min(month), '%Y-%m') || if(min(month) = max(month), '', strftime(max(month), ' to %Y-%m')),
        commodity || ', ' || replace(component, '_', ' ') || if(kind = 'charge', '', ', corrections'),
        if(article = 'none' or (last_day >= article_2026_from and article_2026 != 'none'), article_2026, article),
        sum(amount_eur)
    from lines left join articles using (rule_id) group by commodity, component, rule_id, 2, 3 order by 2, 1, 3, 4
"""
_BY_RATE = """
    select min(first_day) as first_day, max(last_day) as last_day, commodity, component, category, kind, corrects, rate,
        unit, vat_rate, count(*) as line_count, sum(quantity) as quantity, sum(amount_eur) as amount_eur
    from lines group by month, commodity, component, category, kind, corrects, rate, unit, vat_rate
    order by month, commodity, component, category, kind, corrects, rate, unit, vat_rate
"""


def _frozen(connection: sql.Connection, table: str, condition: str) -> str | None:
    """The rows of a table that the ledger has from format 2 on, if there are any."""
    mart = ledger_store.MARTS[table]
    query = f"from marts.{mart} where {condition}"
    return (
        query if sql.has_table(connection, mart) and sql.value(connection, f"select count(*) from ({query})") else None
    )


def _parties(connection: sql.Connection, invoice: sql.Row) -> dict[str, sql.Row]:
    if frozen := _frozen(connection, "parties", f"invoice_id = {invoice['invoice_id']}"):
        return {row["role"]: row for row in sql.rows(connection, frozen)}
    today = f"""
        select role, sides.name, {", ".join(ledger_store.DETAILS)}, {LACKS} as lacks, null as frozen_on
        from (values ('operator', ?), ('debtor', ?)) as sides (role, name)
        left join (
            from {known_parties("marts.dim_parties")} qualify count(*) over (partition by lower(name)) = 1
        ) as known on lower(sides.name) = lower(known.name)
    """
    return {row["role"]: row for row in sql.rows(connection, today, invoice["operator"], invoice["debtor"])}


def _facts(connection: sql.Connection, invoice: sql.Row, parties: dict[str, sql.Row]) -> list[tuple[str, str]]:
    operator, debtor, day = parties["operator"], parties["debtor"], invoice["invoice_date"]
    first, last = connection.execute("select min(first_day), max(last_day) from lines").fetchall()[0]
    corrected = connection.execute("select distinct corrects, corrects_date from lines where corrects > 0 order by 1")
    term = operator["payment_days"] if debtor["payment_days"] is None else debtor["payment_days"]
    as_of = f"as known on {debtor['frozen_on']}" if debtor["frozen_on"] else "as known today"
    facts = {
        "From": described(operator),
        "To": described(debtor),
        "Date": str(day),
        "Number": f"{invoice['invoice_id']} (no. {invoice['operator_sequence']} of this operator)",
        "Supplied": f"{first} to {last}",
        "Corrects": ", ".join(f"invoice {number} of {dated}" for number, dated in corrected.fetchall()),
        "Reference": debtor["reference"],
        "Due": str(day + timedelta(days=term)) if term is not None and invoice["gross_eur"] > 0 else "",
        "Note": f"The parties' details were not stored at issue; they are {as_of}." * (debtor["frozen_on"] != day),
    }
    return [(label, text) for label, text in facts.items() if text]


def _summary(connection: sql.Connection, invoice: sql.Row) -> Block:
    rates = sql.rows(
        connection, "from marts.fct_invoice_vat where invoice_id = ? order by vat_rate", invoice["invoice_id"]
    )
    totals: list[list[object]] = [[None, "Total without VAT", None, invoice["net_eur"]]]
    totals += [[None, f"VAT {rate['vat_rate']:.0%} on {rate['net_eur']:,}", None, rate["vat_eur"]] for rate in rates]
    totals.append([None, "To pay" if invoice["gross_eur"] >= 0 else "To be credited", None, invoice["gross_eur"]])
    headers = ["Months", "Charge", "Articles of the tariff code", "EUR"]
    block = Block("Network charges").with_table(headers, [*connection.execute(_CHARGES).fetchall(), *totals], True)
    block.is_wide = [False, True, True, False]
    return block


def _row(line: sql.Row, first_cell: str, arithmetic: str) -> list[object]:
    name = " ".join(filter(None, (line["component"].replace("_", " "), line.get("line_ref"), f"({line['category']})")))
    cause = f": {line['cause']}" if line.get("cause") else ""
    if line["kind"] == "reversal":
        what = f"line {line['reverses_line_id']}" if "reverses_line_id" in line else "lines"
        name += f"\nReverses {what} of invoice {line['corrects']}{cause}"
    elif cause or line["kind"] == "replacement":
        name += f"\nCorrection{cause}"
    days = f"{line['first_day']} to {line['last_day']:%m-%d}"
    return [first_cell, days, name, arithmetic, f"{line['vat_rate']:.0%}", line["amount_eur"]]


def _specification(connection: sql.Connection, invoice: sql.Row) -> list[Block]:
    """An invoice with many lines gives its quantities and unit prices per month and rate."""
    sections: dict[str, list[list[object]]] = {}
    if invoice["line_count"] > _MOST_LINES:
        first_header, count = "Lines", f"{invoice['line_count']:,}"
        text = f"Its {count} lines are summed by rate. Each is in marts.fct_invoice_lines, with its days."
        for line in sql.rows(connection, _BY_RATE):
            arithmetic = f"{plain(line['quantity'])} at {plain(line['rate'])} {line['unit']}"
            sections.setdefault(line["commodity"].capitalize(), []).append(
                _row(line, f"{line['line_count']:,}", arithmetic)
            )
    else:
        first_header, text = "Line", ""
        for line in sql.rows(connection, "from lines order by line_id"):
            sections.setdefault(line["account_id"], []).append(_row(line, str(line["line_id"]), calculation(line)))
    headers = [first_header, "Days", "Charge", "Calculation", "VAT", "EUR"]
    tables = [Block(heading, level=2).with_table(headers, rows) for heading, rows in sections.items()]
    for table in tables:
        table.is_wide = [False, False, True, True, False, False]
    return [Block("Specification", text), *tables]


def write_invoice(warehouse: Warehouse, number: int, path: Path) -> list[str]:
    """Returns what the invoice lacks."""
    warehouse.check_output(path)
    with warehouse.read() as connection:
        found = sql.rows(connection, "select * from marts.fct_invoices where invoice_id = ?", number)
        if not found:
            count = sql.value(connection, "select count(*) from marts.fct_invoices")
            raise NettariefError(
                f"There is no invoice {number}; the warehouse has {count}. `nettarief issue` adds invoices."
            )
        invoice = found[0]
        articles = _frozen(connection, "articles", f"{number} between first_invoice_id and last_invoice_id")
        connection.execute(f"create temp view articles as {articles or 'from ' + dated_rules('marts.dim_rules')}")
        connection.execute(_LINES, [number])
        parties = _parties(connection, invoice)
        missing = [f"the {one['lacks']} of {one['name']}" for _, one in sorted(parties.items())[::-1] if one["lacks"]]
        lacks = [f"This is no valid VAT invoice: it lacks {', and '.join(missing)}."] * bool(missing)
        facts = _facts(connection, invoice, parties) + [("Incomplete", text) for text in lacks]
        blocks = [Block(facts=facts), _summary(connection, invoice), *_specification(connection, invoice)]
    write_pdf(path, f"{'Invoice' if invoice['gross_eur'] >= 0 else 'Credit note'} {number}", blocks)
    return lacks
