"""An issued invoice as a PDF."""

from pathlib import Path

from nettarief import sql
from nettarief.errors import NettariefError
from nettarief.explain import calculation
from nettarief.outputs.parties import party
from nettarief.outputs.pdf import Block, write_pdf
from nettarief.warehouse import Warehouse

_MOST_LINES = 2000


def _described(line: sql.Row) -> str:
    name = " ".join(filter(None, (line["component"].replace("_", " "), line["line_ref"], f"({line['category']})")))
    if line["kind"] == "reversal":
        return f"{name}\nReverses line {line['reverses_line_id']}: {line['cause']}"
    return f"{name}\nCorrection: {line['cause']}" if line["cause"] else name


def _specification(connection: sql.Connection, invoice: sql.Row) -> list[Block]:
    number = invoice["invoice_id"]
    if invoice["line_count"] > _MOST_LINES:
        return [
            Block(
                "Specification",
                f"Its {invoice['line_count']:,} lines are in marts.fct_invoice_lines, under invoice_id {number}.",
            )
        ]
    accounts: dict[str, list[list[object]]] = {}
    for line in sql.rows(
        connection, "select * from marts.fct_invoice_lines where invoice_id = ? order by line_id", number
    ):
        days = f"{line['first_day']} to {line['last_day']:%m-%d}"
        row = [str(line["line_id"]), days, _described(line), calculation(line), line["amount_eur"]]
        accounts.setdefault(line["account_id"], []).append(row)
    headers = ["Line", "Days", "Charge", "Calculation", "EUR"]
    tables = [Block(account, level=2).with_table(headers, rows) for account, rows in accounts.items()]
    for table in tables:
        table.is_wide = [False, False, True, True, False]
    return [Block("Specification"), *tables]


def write_invoice(warehouse: Warehouse, number: int, path: Path) -> None:
    with warehouse.read() as connection:
        found = sql.rows(connection, "select * from marts.fct_invoices where invoice_id = ?", number)
        if not found:
            count = sql.value(connection, "select count(*) from marts.fct_invoices")
            raise NettariefError(
                f"There is no invoice {number}; the ledger has {count}. `nettarief issue` adds invoices."
            )
        invoice = found[0]
        facts = [
            ("From", party(connection, invoice["operator"])),
            ("To", party(connection, invoice["debtor"])),
            ("Date", str(invoice["invoice_date"])),
            ("Number", f"{number} (the operator's invoice {invoice['operator_sequence']})"),
        ]
        charges = connection.execute(
            """
            select strftime(min(month), '%Y-%m') || if(min(month) = max(month), '', strftime(max(month), ' to %Y-%m')),
                commodity || ', ' || replace(component, '_', ' ') || if(kind = 'charge', '', ', corrections'),
                any_value(coalesce(nullif(article, 'none'), article_2026)), sum(amount_eur)
            from marts.fct_invoice_lines left join marts.dim_rules using (rule_id)
            where invoice_id = ? group by commodity, component, kind = 'charge', rule_id, 2 order by 2, 1, 3
            """,
            [number],
        ).fetchall()
        rates = sql.rows(
            connection, "select * from marts.fct_invoice_vat where invoice_id = ? order by vat_rate", number
        )
        totals: list[list[object]] = [[None, "Total without VAT", None, invoice["net_eur"]]]
        totals += [
            [None, f"VAT {rate['vat_rate']:.0%} on {rate['net_eur']:,}", None, rate["vat_eur"]] for rate in rates
        ]
        totals.append([None, "To pay" if invoice["gross_eur"] >= 0 else "To be credited", None, invoice["gross_eur"]])
        summary = Block("Network charges").with_table(
            ["Months", "Charge", "Articles of the tariff code", "EUR"], [*charges, *totals], True
        )
        summary.is_wide = [False, True, True, False]
        blocks = [Block(facts=facts), summary, *_specification(connection, invoice)]
    write_pdf(path, f"{'Invoice' if invoice['gross_eur'] >= 0 else 'Credit note'} {number}", blocks)
