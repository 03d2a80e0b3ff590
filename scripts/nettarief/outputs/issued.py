"""An issued invoice as the ledger has it, for the documents that show it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, timedelta

from nettarief.core import sql
from nettarief.core.errors import NettariefError
from nettarief.ledger.debtors import LACKS, dated_rules, known_parties
from nettarief.warehouse import ledger_store
from nettarief.warehouse.folder import Warehouse

_LINES = """
    create temp table lines as
    select own.*, reversed.invoice_id as corrects, reversed.invoice_date as corrects_date
    from marts.fct_invoice_lines as own
    left join marts.fct_invoice_lines as reversed on own.reverses_line_id = reversed.line_id
    where own.invoice_id = ?
"""
_CITED = """
    create temp view cited_lines as
    select lines.*,
        if(article = 'none' or (last_day >= article_2026_from and article_2026 != 'none'), article_2026, article)
            as cited
    from lines left join articles using (rule_id)
"""


@dataclass(frozen=True)
class Issued:
    connection: sql.Connection
    """It has the invoice's `lines`, and `cited_lines` with their articles."""
    head: sql.Row
    operator: sql.Row
    debtor: sql.Row

    @property
    def days(self) -> tuple[date, date]:
        return self.connection.execute("select min(first_day), max(last_day) from lines").fetchall()[0]

    @property
    def corrected(self) -> list[tuple[int, date]]:
        query = "select distinct corrects, corrects_date from lines where corrects > 0 order by 1"
        return self.connection.execute(query).fetchall()

    @property
    def due_on(self) -> date | None:
        term = self.operator["payment_days"] if self.debtor["payment_days"] is None else self.debtor["payment_days"]
        is_due = term is not None and self.head["gross_eur"] > 0
        return self.head["invoice_date"] + timedelta(days=term) if is_due else None

    @property
    def has_untaxed_lines(self) -> bool:
        return any(rate["vat_rate"] == 0 for rate in self.vat)

    @property
    def vat(self) -> list[sql.Row]:
        query = "from marts.fct_invoice_vat where invoice_id = ? order by vat_rate"
        return sql.rows(self.connection, query, self.head["invoice_id"])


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
        ) as known on lower(sides.name) in (lower(known.name), lower(known.operator))
    """
    return {row["role"]: row for row in sql.rows(connection, today, invoice["operator"], invoice["debtor"])}


@contextmanager
def open_invoice(warehouse: Warehouse, number: int) -> Iterator[Issued]:
    with warehouse.read() as connection:
        found = sql.rows(connection, "select * from marts.fct_invoices where invoice_id = ?", number)
        if not found:
            count = sql.value(connection, "select count(*) from marts.fct_invoices")
            raise NettariefError(
                f"There is no invoice {number}; the warehouse has {count}. `nettarief issue` adds invoices."
            )
        articles = _frozen(connection, "articles", f"{number} between first_invoice_id and last_invoice_id")
        connection.execute(f"create temp view articles as {articles or 'from ' + dated_rules('marts.dim_rules')}")
        connection.execute(_LINES, [number])
        connection.execute(_CITED)
        parties = _parties(connection, found[0])
        yield Issued(connection, found[0], parties["operator"], parties["debtor"])
