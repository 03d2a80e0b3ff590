"""Who pays a line, and what an invoice says of its two parties."""

from pathlib import Path

from nettarief.core import sql
from nettarief.warehouse.ledger_store import DETAILS

SQL = Path(__file__).parent / "sql"


def known_parties(mart: str) -> str:
    later = dict.fromkeys(("customer_id", "operator", "peppol_id", "invoice_prefix"), "text")
    return sql.with_columns(mart, DETAILS | later | {"is_ambiguous": "boolean", "first_invoice_number": "int"})


def dated_rules(mart: str) -> str:
    return sql.with_columns(mart, {"article_2026_from": "date"})


LACKS = """nullif(concat_ws(' and ',
    if(address is null and (street is null or city is null), 'address', null),
    if(role = 'operator' and vat_number is null, 'VAT number', null)
), '')"""
"""Wet op de omzetbelasting 1968, 35a: both addresses, and the seller's VAT number."""

# Invoices of format 1 have no parties. They get those of the first issue after it.
FROZEN = f"""
    create temp table new_parties as
    with unfrozen as (
        select invoice_id, operator, debtor, debtor_key, customer_id from new_invoices
        union all
        select invoice_id, operator, debtor, 'name ' || lower(debtor), null from invoices
        anti join parties using (invoice_id)
    ),
    sides as (
        select invoice_id, 'operator' as role, 'name ' || lower(operator) as party_key, null as customer_id,
            operator as name
        from unfrozen
        union all
        select invoice_id, 'debtor', debtor_key, customer_id, debtor from unfrozen
    ),
    by_id as (from known where customer_id is not null qualify count(*) over (partition by customer_id) = 1),
    by_name as (from known qualify count(*) over (partition by lower(name)) = 1),
    operators as (from by_name where operator is not null qualify count(*) over (partition by operator) = 1),
    shared_names as (
        select lower(customer) as name from published_accounts where customer_id is not null and customer is not null
        group by all having min(customer_id) < max(customer_id)
    ),
    found as (
        select sides.* replace (coalesce(by_id.name, by_name.name, operators.name, sides.name) as name),
            {", ".join(f"coalesce(by_id.{name}, by_name.{name}, operators.{name}) as {name}" for name in DETAILS)}
        from sides
        left join by_id using (customer_id)
        left join shared_names on lower(sides.name) = shared_names.name
        left join by_name on lower(sides.name) = lower(by_name.name) and by_id.name is null
            and (sides.customer_id is null or (by_name.customer_id is null and shared_names.name is null))
        left join operators on role = 'operator' and sides.name = operators.operator and by_name.name is null
    )
    select *, {LACKS} as lacks, getvariable('invoice_date') as frozen_on from found;

    create temp view new_articles as
    select * from (select min(invoice_id) as first_invoice_id, max(invoice_id) as last_invoice_id from new_parties),
        (select rule_id, article, article_2026, article_2026_from from {dated_rules("published.marts.dim_rules")});
"""


def declare(connection: sql.Connection) -> None:
    connection.execute(f"""
        create temp view known as from {known_parties("published.marts.dim_parties")};
        set variable namesakes = (
            select coalesce(list(name), []) from (
                select lower(name) as name from known group by all having count(*) > 1 or bool_or(is_ambiguous)
            )
        )
    """)
    sql.run_file(connection, SQL / "debtors.sql")
