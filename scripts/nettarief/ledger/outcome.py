"""What an issue did, or would do."""

from dataclasses import dataclass, field

from nettarief.core import sql
from nettarief.ledger import waiting
from nettarief.ledger.difference import Scope

_MOST_NAMED = 1000
# A row without an EAN goes by its place.
_LEFT_OUT = f"""
    select account_id as account, string_agg(distinct code, ', ' order by code) as codes
    from published.marts.fct_findings
    where {waiting.HOLDING} and coalesce(month <= ?, true)
    group by all
    union all
    select source_name || ', row ' || source_row, 'invalid_value' from published.marts.dim_connections where ean is null
"""


@dataclass
class Issued:
    scope: Scope
    lines: list[sql.Row]
    """Counts and amounts by kind, cause and what they wait for."""
    invoices: list[sql.Row]
    """Totals per operator."""
    left_out: list[sql.Row]
    """Accounts with an error finding; each row also has their `total`."""
    lacking: list[sql.Row]
    """Parties without a detail that the law asks."""
    doubts: list[sql.Row]
    """The values that fail their check, each with whether its lines wait."""
    out_of_reach: waiting.Months = field(default_factory=dict)
    """What an earlier issue left in months that are no longer billed."""
    objections: list[str] = field(default_factory=list)
    """What stands in the way of a real issue."""
    warnings: list[str] = field(default_factory=list)
    pairs: list[sql.Row] = field(default_factory=list)
    """In a dry run, each invoice's `operator` and `debtor` with their details."""
    batch: int | None = None
    seal: str | None = None
    caught_up: sql.Row | None = None
    """Invoices of an earlier issue that the published file lacked."""
    unpublished: str | None = None
    """Why the published file lacks the invoices that were just issued."""


def outcome(connection: sql.Connection, scope: Scope) -> Issued:
    lines = """
        select waits_for, kind, cause, count(*) as count,
            sum(if(kind = 'reversal', -amount_eur, amount_eur)) as amount_eur, min(account_id) as example
        from pending group by all order by all
    """
    invoices = """
        select operator, arg_min(invoice_number, invoice_id) as first, arg_max(invoice_number, invoice_id) as last,
            sum(net_eur) as net_eur,
            sum(vat_eur) as vat_eur, sum(gross_eur) as gross_eur
        from new_invoices group by all order by min(invoice_id)
    """
    left_out = f"select *, count(*) over () as total from ({_LEFT_OUT}) order by account limit {_MOST_NAMED}"
    lacking = """
        select lacks, role, count(distinct party_key) as count, list(distinct name order by name)[:10] as names
        from new_parties semi join new_invoices using (invoice_id) where lacks is not null
        group by all order by role desc, lacks
    """
    doubts = """
        select doubt, bool_or(waits_for is not null) as waits from distinct_lines
        where doubt is not null and not list_contains(getvariable('accepted'), doubt) and (
            waits_for is null or waits_for = 'implausible'
        ) and (pattern_id is null or pattern_id in (select pattern_id from published_accounts))
        group by doubt order by doubt
    """
    return Issued(
        scope,
        sql.rows(connection, lines),
        sql.rows(connection, invoices),
        sql.rows(connection, left_out, scope.through),
        sql.rows(connection, lacking),
        sql.rows(connection, doubts),
    )
