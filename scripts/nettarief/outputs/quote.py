"""A work's quote as a PDF, in the form of Tarievencode elektriciteit 2.3.3a and Tarievencode gas 2.11."""

from decimal import Decimal
from itertools import groupby
from pathlib import Path

from nettarief.core import sql
from nettarief.core.errors import NettariefError
from nettarief.outputs.language import ENGLISH, Language, label
from nettarief.outputs.parties import party
from nettarief.outputs.pdf import Block, write_pdf
from nettarief.warehouse.folder import Warehouse


def _trimmed(number: Decimal, decimals: int) -> Decimal:
    """Without the zeros that trail after this many decimals."""
    short = round(number, decimals)
    return short if short == number else number.normalize()


def _description(line: sql.Row, tr: Language) -> str:
    """That of an estimate is the user's own."""
    if line["heading"] == "standard_fee":
        return tr.word(line["description"].replace(" ", "_"))
    return tr.word("change_cap") if line["heading"] == "cap" and tr.is_dutch else line["description"]


def _heading(lines: list[sql.Row], tr: Language) -> Block:
    heading, dutch = lines[0]["heading"], lines[0]["dutch_heading"]
    title = tr.word(heading) if not dutch else label(dutch) if tr.is_dutch else f"{label(heading)} ({dutch})"
    rows = [
        [
            _description(line, tr),
            _trimmed(line["quantity"], 0),
            tr.unit(line["quantity_unit"] or ""),
            _trimmed(line["rate"], 2),
            line["amount_eur"],
        ]
        for line in lines
    ]
    rows.append([tr("Total"), None, None, None, sum(line["amount_eur"] for line in lines)])
    block = Block(title, level=2).with_table(
        [tr("Part"), tr("Quantity"), tr("Unit"), tr("Unit cost"), "EUR"], rows, True, tr
    )
    block.is_wide = [True, False, False, False, False]
    return block


def write_quote(warehouse: Warehouse, work: str, path: Path, tr: Language = ENGLISH) -> None:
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
            (tr("From"), party(connection, quote["operator"], tr)),
            (tr("To"), party(connection, quote["customer"] or quote["ean"], tr)),
            (tr("Work"), tr.word(quote["kind"])),
            (tr("Connection"), f"{quote['ean']} ({tr.word(quote['commodity']).lower()})"),
            (tr("Delivery"), tr.day(quote["work_date"])),
            (tr("Tariffs of"), tr.day(quote["priced_on"])),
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
    headings = [_heading(list(group), tr) for _, group in groupby(lines, lambda line: line["position"])]
    totals = [
        (tr("Total without VAT"), quote["net_eur"]),
        (
            tr("VAT {rate} on {amount}", rate=f"{quote['vat_rate']:.0%}", amount=tr.amount(quote["net_eur"])),
            quote["vat_eur"],
        ),
        (tr("Total with VAT"), quote["gross_eur"]),
    ]
    closing = [Block(tr("Total")).with_table(["", "EUR"], totals, True, tr)]
    if instalments:
        rows = [(tr.word(moment), *rest) for moment, *rest in instalments]
        closing.append(Block(tr("Payment")).with_table([tr("At"), tr("Due"), tr("EUR without VAT")], rows, tr=tr))
    for block in closing:
        block.is_wide[0] = True
    write_pdf(path, f"{tr('Quote')} {work}", [Block(facts=facts), *headings, *closing], language=tr.code)
