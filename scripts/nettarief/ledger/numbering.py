"""Makes numbered invoices of the pending lines: one per operator and debtor."""

from datetime import date

from nettarief.core import sql
from nettarief.ledger import debtors
from nettarief.warehouse import ledger_store

_COLUMNS = list(ledger_store.TABLES["lines"])
_SHARED_FROM = _COLUMNS.index("debtor") + 1
_LINES = f"""
    create temp view new_lines as
    with numbered as (
        select
            (select coalesce(max(line_id), 0) from lines)
                + row_number() over (order by invoice_id, account_id, place) as line_id,
            invoice_id, account_id, place
        from pending join new_invoices on key_of_operator(pending.operator) = operator_key
            and pending.debtor_key = new_invoices.debtor_key
        where waits_for is null
    ),
    signed as (
        select * exclude (account_id, debtor) replace (
            if(kind = 'reversal', -quantity, quantity) as quantity,
            if(kind = 'reversal', -amount_eur, amount_eur) as amount_eur
        ), stale_line_id as reverses_line_id from distinct_lines
    )
    -- What accounts share is joined after the sort, and is made text for the checksum only once.
    select *, {ledger_store.checksum([*_COLUMNS[:_SHARED_FROM], "shared"])} as checksum
    from numbered
    left join (select invoice_id, invoice_date, debtor from new_invoices) using (invoice_id)
    left join (select *, {ledger_store.joined(_COLUMNS[_SHARED_FROM:])} as shared from signed) using (place);
"""
# Invoices of formats 1 and 2 have no accounts. They get those of the first issue after them.
_BOOKINGS = """
    create temp view new_bookings as
    select (select coalesce(max(last_invoice_id), 0) + 1 from bookings) as first_invoice_id,
        (select max(invoice_id) from new_invoices) as last_invoice_id, *
    from published.marts.dim_ledger_accounts
"""
_USED_AGAIN = """
    select format(
        '{} has used the invoice number {} before. Give it another invoice_prefix or first_invoice_number in parties.',
        min(new.operator), min(invoice_number)
    )
    from new_invoices as new join invoices using (invoice_number)
    where key_of_operator(invoices.operator) = operator_key group by operator_key order by 1
"""
_DOUBTFUL_SERIES = """
    select distinct format(
        'The series of {} began at {}, and goes on without a gap. To start at {}, give it a new invoice_prefix.',
        operator, began_at, first_number
    )
    from series join new_invoices using (operator_key) where first_number != began_at
    union
    select format(
        '{} have the same invoice_prefix, so their numbers can coincide. Check that this is meant.',
        string_agg(distinct operator, ' and ' order by operator)
    )
    from (select operator, series_prefix from new_invoices union select operator, series_prefix from invoices)
    where series_prefix in (select series_prefix from new_invoices)
    group by series_prefix having count(distinct key_of_operator(operator)) > 1 order by 1
"""
NEW = {table: f"new_{table}" for table in ledger_store.TABLES} | {
    "vat": "new_vat natural join (select invoice_id, operator_key, debtor_key from new_invoices)"
}
"""Where the rows of each of the ledger's tables are."""


def number(connection: sql.Connection, day: date) -> None:
    sql.run_file(connection, debtors.SQL / "invoices.sql", invoice_date=day)
    connection.execute(debtors.FROZEN + _LINES)
    # A file that an earlier version published has no accounts. Its invoices are booked at the next issue.
    has_accounts = sql.has_table(connection, "dim_ledger_accounts")
    connection.execute(_BOOKINGS if has_accounts else "create temp view new_bookings as from bookings where false")


def series_faults(connection: sql.Connection) -> tuple[list[str], list[str]]:
    """What must stop an issue, and what it only warns of."""
    return (
        [text for (text,) in connection.execute(_USED_AGAIN).fetchall()],
        [text for (text,) in connection.execute(_DOUBTFUL_SERIES).fetchall()],
    )
