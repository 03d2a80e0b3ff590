"""A work's quote as a PDF, in the form of Tarievencode elektriciteit 2.3.3a and Tarievencode gas 2.11."""

from decimal import Decimal
from itertools import groupby
from pathlib import Path

from nettarief.core import sql
from nettarief.core.errors import NettariefError
from nettarief.outputs.parties import party
from nettarief.outputs.pdf import Block, write_pdf
from nettarief.warehouse.folder import Warehouse


def _trimmed(number: Decimal, decimals: int) -> Decimal:
    """Without the zeros that trail after this many decimals."""
    short = round(number, decimals)
    return short if short == number else number.normalize()


def _heading(lines: list[sql.Row]) -> Block:
    name = lines[0]["heading"].replace("_", " ").capitalize()
    title = f"{name} ({lines[0]['dutch_heading']})" if lines[0]["dutch_heading"] else name
    rows = [
        [
            line["description"],
            _trimmed(line["quantity"], 0),
            line["quantity_unit"],
            _trimmed(line["rate"], 2),
            line["amount_eur"],
        ]
        for line in lines
    ]
    rows.append(["Total", None, None, None, sum(line["amount_eur"] for line in lines)])
    block = Block(title, level=2).with_table(["Part", "Quantity", "Unit", "Unit cost", "EUR"], rows, True)
    block.is_wide = [True, False, False, False, False]
    return block


def write_quote(warehouse: Warehouse, work: str, path: Path) -> None:
    warehouse.check_output(path)
    with warehouse.read() as connection:
        found = sql.rows(connection, "select * from marts.fct_quotes where work_id = ? and net_eur is not null", work)
        if not found:
            raise NettariefError(
                f"Work {work} has no complete quote. It must be in connection_works, be quote_only or fall in the "
                "billed period, and have no error in marts.fct_findings."
            )
        quote = found[0]
        facts = [
            ("From", party(connection, quote["operator"])),
            ("To", party(connection, quote["customer"] or quote["ean"])),
            ("Work", f"{quote['kind'].replace('_', ' ').capitalize()}, {quote['commodity']} connection {quote['ean']}"),
            ("Delivery", str(quote["work_date"])),
            ("Tariffs of", str(quote["priced_on"])),
        ]
        lines = sql.rows(
            connection,
            "select * from marts.fct_quote_lines where work_id = ? order by position, line_ref, description",
            work,
        )
        instalments = connection.execute(
            "select moment, due_on, amount_eur from marts.fct_payment_schedules where work_id = ? order by instalment",
            [work],
        ).fetchall()
    headings = [_heading(list(group)) for _, group in groupby(lines, lambda line: line["position"])]
    totals = [
        ("Total without VAT", quote["net_eur"]),
        (f"VAT {quote['vat_rate']:.0%} on {quote['net_eur']:,}", quote["vat_eur"]),
        ("Total with VAT", quote["gross_eur"]),
    ]
    closing = [Block("Total").with_table(["", "EUR"], totals, True)]
    if instalments:
        closing.append(Block("Payment").with_table(["At", "Due", "EUR without VAT"], instalments))
    for block in closing:
        block.is_wide[0] = True
    write_pdf(path, f"Quote {work}", [Block(facts=facts), *headings, *closing])
