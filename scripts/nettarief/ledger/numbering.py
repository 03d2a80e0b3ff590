"""Makes numbered invoices of the pending lines: one per operator and debtor."""

from datetime import date

from nettarief.core import sql
from nettarief.ledger import debtors
from nettarief.warehouse import ledger_store

_COLUMNS = list(ledger_store.TABLES["lines"])
_SHARED_FROM = _COLUMNS.index("debtor") + 1
# VAT is rounded per invoice, so several invoices and their one credit could differ by cents. The credit that brings a
# debtor's total to zero therefore takes back the VAT as it was charged.
_INVOICES = """
    create temp table new_vat as
    with added as (
        select key_of_operator(operator) as operator_key, debtor_key, vat_rate, min(operator) as operator,
            min(debtor) filter (kind != 'reversal') as new_name, min(debtor) as old_name,
            min(customer_id) as customer_id, count(*) as line_count,
            sum(if(kind = 'reversal', -amount_eur, amount_eur))::decimal(18, 2) as net_eur
        from pending where waits_for is null group by all
    ),
    so_far as (
        select key_of_operator(operator) as operator_key, debtor_key, vat_rate, sum(net_eur) as net_so_far,
            sum(vat_eur) as vat_so_far
        from vat join keyed_invoices using (invoice_id) group by all
    )
    select added.*, if(net_so_far + net_eur = 0, -vat_so_far, round(net_eur * vat_rate, 2))::decimal(18, 2) as vat_eur
    from added left join so_far using (operator_key, debtor_key, vat_rate);

    create temp table new_invoices as
    with summed as (
        select operator_key, debtor_key, min(operator) as operator, coalesce(min(new_name), min(old_name)) as debtor,
            min(customer_id) as customer_id, sum(line_count)::bigint as line_count,
            sum(net_eur)::decimal(18, 2) as net_eur, sum(vat_eur)::decimal(18, 2) as vat_eur,
            sum(net_eur + vat_eur)::decimal(18, 2) as gross_eur
        from new_vat group by all
    ),
    sequences as (select key_of_operator(operator) as operator_key, count(*) as issued from invoices group by all)
    select summed.*, {day} as invoice_date,
        (select coalesce(max(invoice_id), 0) from invoices)
            + row_number() over (order by operator, debtor, debtor_key) as invoice_id,
        coalesce(issued, 0)
            + row_number() over (partition by operator_key order by operator, debtor, debtor_key) as operator_sequence
    from summed left join sequences using (operator_key);
"""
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
NEW = {table: f"new_{table}" for table in ledger_store.TABLES} | {
    "vat": "new_vat natural join (select invoice_id, operator_key, debtor_key from new_invoices)"
}
"""Where the rows of each of the ledger's tables are."""


def number(connection: sql.Connection, day: date) -> None:
    connection.execute((_INVOICES + debtors.FROZEN).format(day=f"date '{day}'") + _LINES)
