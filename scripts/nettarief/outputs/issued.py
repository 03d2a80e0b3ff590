"""Issued invoices as the ledger has them, for the documents that show them."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, timedelta

from nettarief.core import sql
from nettarief.core.errors import NettariefError
from nettarief.ledger.debtors import LACKS, dated_rules, known_parties
from nettarief.outputs.parties import Directory
from nettarief.warehouse import ledger_store
from nettarief.warehouse.folder import Warehouse

# Sorted, so that one invoice's lines are found without reading the others'.
_LINES = f"""
    create temp table chosen_lines as
    with own as (from marts.fct_invoice_lines where invoice_id between $1 and $2),
    reversed as (
        select line_id, invoice_number, invoice_id, invoice_date
        from (select line_id, invoice_id from marts.fct_invoice_lines) join heads using (invoice_id)
        where line_id in (select reverses_line_id from own)
    ),
    cited as (
        select used.invoice_id, used.rule_id, coalesce(frozen.article, today.article) as article,
            coalesce(frozen.article_2026, today.article_2026) as article_2026,
            if(frozen.rule_id is null, today.article_2026_from, frozen.article_2026_from) as article_2026_from
        from (select distinct invoice_id, rule_id from own) as used
        left join frozen_articles as frozen
            on used.rule_id = frozen.rule_id and invoice_id between first_invoice_id and last_invoice_id
        left join {dated_rules("marts.dim_rules")} as today on used.rule_id = today.rule_id
    )
    select own.*, reversed.invoice_number as corrects, reversed.invoice_id as corrects_id,
        reversed.invoice_date as corrects_date,
        if(article = 'none' or (last_day >= article_2026_from and article_2026 != 'none'), article_2026, article)
            as cited
    from own
    left join reversed on own.reverses_line_id = reversed.line_id
    left join cited on own.invoice_id = cited.invoice_id and own.rule_id = cited.rule_id
    order by own.invoice_id, own.line_id
"""
# A charge beside a reversal, in one account's month, takes the place of another component.
_HEADS = """
    with months as (
        select invoice_id, min(first_day) as first_day, max(last_day) as last_day,
            bool_and(kind = 'charge') as is_ordinary,
            list(distinct (corrects_id, corrects, corrects_date)) filter (corrects is not null) as corrected
        from chosen_lines group by invoice_id, account_id, month
    )
    select * from heads join (
        select invoice_id, min(first_day) as first_day, max(last_day) as last_day,
            bool_or(is_ordinary) as has_ordinary_lines,
            list_sort(list_distinct(flatten(list(corrected)))) as corrected
        from months group by invoice_id
    ) using (invoice_id) order by invoice_id
"""
_PARTIES = f"""
    with sides as (
        select invoice_id, unnest(['operator', 'debtor']) as role, unnest([operator, debtor]) as name from heads
        where invoice_id between $1 and $2 and invoice_id not in (select invoice_id from frozen_parties)
    ),
    known as (from {known_parties("marts.dim_parties")} qualify count(*) over (partition by lower(name)) = 1)
    from frozen_parties where invoice_id between $1 and $2
    union all by name
    select invoice_id, role, sides.name, {", ".join(ledger_store.DETAILS)}, {LACKS} as lacks
    from sides left join known on lower(sides.name) in (lower(known.name), lower(known.operator))
"""


@dataclass(frozen=True)
class Issued:
    connection: sql.Connection
    head: sql.Row
    operator: sql.Row
    debtor: sql.Row
    vat: list[sql.Row]
    today: Directory

    @property
    def lines(self) -> str:
        """SQL for its lines, each with the article that it has `cited` and the invoice that it `corrects`."""
        return f"(from chosen_lines where invoice_id = {self.head['invoice_id']})"

    @property
    def days(self) -> tuple[date, date]:
        return self.head["first_day"], self.head["last_day"]

    @property
    def corrected(self) -> list[tuple[str, date]]:
        return [(number, day) for _, number, day in self.head["corrected"] or []]

    @property
    def is_correction(self) -> bool:
        """An ordinary invoice that also corrects some lines is none."""
        return bool(self.corrected) and not self.head["has_ordinary_lines"]

    @property
    def due_on(self) -> date | None:
        term = self.operator["payment_days"] if self.debtor["payment_days"] is None else self.debtor["payment_days"]
        is_due = term is not None and self.head["gross_eur"] > 0
        return self.head["invoice_date"] + timedelta(days=term) if is_due else None

    @property
    def has_untaxed_lines(self) -> bool:
        return any(rate["vat_rate"] == 0 for rate in self.vat)


def _declare(connection: sql.Connection) -> None:
    """A file that an earlier version published lacks some tables and columns."""
    for table in ("parties", "articles"):
        mart = ledger_store.MARTS[table]
        rows = f"from marts.{mart}" if sql.has_table(connection, mart) else ledger_store.query(table, [])
        connection.execute(f"create temp view frozen_{table} as {rows}")
    heads = sql.with_columns("marts.fct_invoices", {"invoice_number": "text", "is_for_supplier": "boolean"})
    numbered = "coalesce(invoice_number, invoice_id::text) as invoice_number"
    connection.execute(f"create temp view heads as select * replace ({numbered}) from {heads}")


def _read(connection: sql.Connection, first: int, last: int) -> list[Issued]:
    connection.execute(_LINES, [first, last])
    parties = {(row["invoice_id"], row["role"]): row for row in sql.rows(connection, _PARTIES, first, last)}
    vat, today = defaultdict(list), Directory(connection)
    rates = "from marts.fct_invoice_vat where invoice_id between ? and ? order by vat_rate"
    for rate in sql.rows(connection, rates, first, last):
        vat[rate["invoice_id"]].append(rate)
    return [
        Issued(connection, head, parties[number, "operator"], parties[number, "debtor"], vat[number], today)
        for head in sql.rows(connection, _HEADS)
        for number in [head["invoice_id"]]
    ]


def _id_of(connection: sql.Connection, number: int | str) -> int:
    """Digits alone are an invoice_id."""
    column = "invoice_id::text" if str(number).isdecimal() else "invoice_number"
    wanted = str(int(number)) if str(number).isdecimal() else number
    found = connection.execute(
        f"select invoice_id, operator from heads where {column} = ? order by 1", [wanted]
    ).fetchall()
    if not found:
        count = sql.value(connection, "select count(*) from heads")
        raise NettariefError(
            f"There is no invoice {number}; the warehouse has {count}. `nettarief issue` adds invoices."
        )
    if len(found) > 1:
        listed = ", ".join(f"{invoice_id} of {operator}" for invoice_id, operator in found)
        raise NettariefError(f"Several operators have an invoice {number}. Give its invoice_id: {listed}.")
    return found[0][0]


@contextmanager
def open_invoice(warehouse: Warehouse, number: int | str) -> Iterator[Issued]:
    with warehouse.read() as connection:
        _declare(connection)
        invoice_id = _id_of(connection, number)
        yield _read(connection, invoice_id, invoice_id)[0]


@contextmanager
def open_batch(warehouse: Warehouse, number: int) -> Iterator[list[Issued]]:
    with warehouse.read() as connection:
        batches = ledger_store.open_ledger(warehouse)[: sql.value(connection, "select batch_count from audit.ledger")]
        if number > len(batches):
            raise NettariefError(f"There is no batch {number}; the warehouse has {len(batches)}. See fct_issues.")
        yield of_batch(connection, batches[number - 1])


def of_batch(connection: sql.Connection, batch: ledger_store.Batch) -> list[Issued]:
    """The connection has the marts, with this batch in them."""
    _declare(connection)
    (issue,) = sql.rows(connection, ledger_store.query("issues", [batch]))
    return _read(connection, issue["first_invoice_id"], issue["last_invoice_id"])
