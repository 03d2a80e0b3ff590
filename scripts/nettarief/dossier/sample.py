"""The lines that a dossier works out in full."""

import hashlib

from nettarief.core import sql

# Every rule gets two lines; a hash of the seed and the line decides which.
_PER_RULE = """
    create temp table per_rule as
    with drawn as (
        select unnest(min_by(charges, md5(concat_ws('|', $seed, account_id, first_day, component, line_ref,
            category)), 2), recursive := true)
        from (select * from marts.fct_charges where year(month) = $year) as charges group by charges.rule_id
    )
    select drawn.*, law, article, article_2026 from drawn left join marts.dim_rules using (rule_id)
    order by rule_id, account_id, first_day, component, line_ref
"""
_ACCOUNTS = """
    create temp table account_cents as
    with patterns as (
        select pattern_id, sum(abs(amount_eur) * 100)::hugeint as cents from intermediate.int_billing__lines
        where rate is not null and year(month) = $year group by all
    )
    select account_id, sum(cents) as own_cents, sum(own_cents) over (order by account_id) - own_cents as cents_before
    from intermediate.int_billing__accounts join patterns using (pattern_id) group by account_id
"""
# The accounts that hold a drawn cent are found first, so that only their lines need to be put in order.
_BY_AMOUNT = """
    create temp table by_amount as
    with points as (select unnest($points::hugeint[]) as cent),
    hit as (
        select distinct account_id, cents_before from account_cents
        join points on cent >= cents_before and cent < cents_before + own_cents
    ),
    lines as (
        select charges.*, (abs(amount_eur) * 100)::hugeint as cents, cents_before + sum(cents) over (
            partition by account_id
            order by first_day, commodity, component, line_ref, category, last_day, amount_eur rows unbounded preceding
        ) as cents_through
        from marts.fct_charges as charges join hit using (account_id) where year(month) = $year
    ),
    drawn as (
        select lines.*, count(*) as hits from lines
        join points on cent >= cents_through - cents and cent < cents_through
        group by all
    )
    select drawn.* exclude (cents, cents_through), law, article, article_2026
    from drawn left join marts.dim_rules using (rule_id) order by cents_through
"""


def draw(connection: sql.Connection, year: int, seed: int, size: int) -> str:
    """Makes the temporary tables `per_rule` and `by_amount`. Returns how the second was drawn, in words.

    That is monetary-unit sampling: evenly spaced cents of all amounts laid end to end. The seed gives the first.
    """
    connection.execute(_PER_RULE, {"seed": seed, "year": year})
    connection.execute(_ACCOUNTS, {"year": year})
    total = sql.value(connection, "select coalesce(sum(own_cents), 0) from account_cents")
    start = int.from_bytes(hashlib.sha256(str(seed).encode()).digest()) % max(total, 1)
    points = [(start + number * total) // size for number in range(size)]
    connection.execute(_BY_AMOUNT, {"points": points, "year": year})
    return (
        f"Monetary-unit sampling with seed {seed}. The amounts, without their signs and in the order of account, first "
        f"day, commodity and component, make {total:,} cents. Of those, {size} are drawn at even steps of about "
        f"{total // size:,}, the first being cent {points[0] + 1:,}. A line that is larger than a step is always drawn."
    )
