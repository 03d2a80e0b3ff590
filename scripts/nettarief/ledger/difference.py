"""The difference between today's charges and what was invoiced, and which part of it may be issued."""

from dataclasses import dataclass
from datetime import date

from nettarief.core import sql
from nettarief.ledger import debtors
from nettarief.warehouse import ledger_store

# A line stays as it was issued for as long as these do, and its operator and debtor.
_SAME = "account_id, month, commodity, component, category, first_day, last_day, line_ref, amount_eur, vat_rate"
# A debtor keeps its lines when it is given a customer number, and when its name changes under the same number.
_MATCH = " and ".join(
    [
        *(f"now.{name} is not distinct from issued.{name}" for name in _SAME.split(", ")),
        "key_of_operator(now.operator) = key_of_operator(issued.operator)",
        "coalesce(now.customer_id = issued.customer_id, lower(now.debtor) = lower(issued.debtor))",
    ]
)
_HASH = f"hash({_SAME}, operator, debtor_key)::hugeint"
_GROUP = "account_id, month, commodity, component"
# The columns that a ledger line takes over from its charge, and its debtor's identity.
_CARRIED = ", ".join([*list(ledger_store.TABLES["lines"])[6:-1], "customer_id", "debtor_key"])


def _differs(column: str) -> str:
    """An aggregate: whether a group's stale and new lines have different values in this column."""
    new, stale = (
        f"list_sort(list(distinct {column}) filter (stale_line_id is {side}))" for side in ("null", "not null")
    )
    return f"({new} is distinct from {stale})"


_SIDES = f"""
    create temp view charges as
    select * replace ({debtors.CUSTOMER_ID} as customer_id), {debtors.NAME} as debtor, {debtors.KEY} as debtor_key
    from {debtors.with_ids("published.marts.fct_charges")} as accounts where month <= {{through}};

    create temp view standing as
    select * from lines join (select * exclude (operator) from keyed_invoices) using (invoice_id)
    where kind != 'reversal' and month between {{first_month}} and {{through}}
        and line_id not in (select reverses_line_id from lines where kind = 'reversal');
"""
# Most accounts' months have not changed: a sum of hashes finds the rest without joining every line.
_CHANGES = f"""
    create temp table changed as
    select account_id, month from (
        select account_id, month, {_HASH} as code
        from charges where month in (select month from invoiced)
        union all
        select account_id, month, -{_HASH} from standing
    ) group by all having sum(code) != 0;

    create temp table changes as
    with
        now as (select * from charges semi join changed using (account_id, month)),
        issued as (select * from standing semi join changed using (account_id, month))
    select {_CARRIED}, null::bigint as stale_line_id from now
    where not exists (select 1 from issued where {_MATCH})
    union all
    select {_CARRIED}, line_id from issued
    where not exists (select 1 from now where {_MATCH});
"""
_CORRECTIONS = f"""
    create temp table corrections as
    with groups as (
        select {_GROUP},
            sum(if(stale_line_id is null, amount_eur, -amount_eur)) as net_eur,
            bool_or(stale_line_id is not null) as has_reversal,
            bool_and(stale_line_id is not null) as is_gone,
            bool_or(rule_id like '%overrun%' or component like '%overrun') as is_overrun,
            bool_or(rule_id like '%overrun%' and stale_line_id is not null) as was_overrun,
            {_differs("rate")} as has_other_rate, {_differs("quantity")} as has_other_quantity,
            {_differs("category")} as has_other_category, {_differs("debtor_key")} as has_other_debtor,
            sum(if(stale_line_id is null, 1, -1) * (last_day - first_day + 1)) != 0 as has_other_days
        from changes group by all
    ),
    errors as (select distinct account_id, month from published.marts.fct_findings where severity = 'error'),
    provisional as (select distinct {_GROUP} from charges semi join changed using (account_id, month)
        where status != 'final')
    select groups.account_id, groups.month, groups.commodity, groups.component, has_reversal,
        case
            when not has_reversal then if(is_overrun, 'overrun', null)
            when has_other_debtor and not is_gone or has_other_days and not (is_gone and is_overrun) then 'register'
            when is_overrun and has_other_quantity then 'overrun'
            when has_other_category then if(exists (
                select 1 from changes where changes.account_id = groups.account_id and changes.month = groups.month
                    and changes.rule_id like '%overrun%'
            ), 'overrun', 'register')
            when has_other_rate then 'tariff'
            when has_other_quantity and regexp_matches(component, '^(energy|peak|reactive|transformer)')
                then 'late reading'
            when has_other_quantity then 'register'
            else 'tariff'
        end as cause,
        case
            when ({_GROUP}) in (select ({_GROUP}) from provisional) then 'provisional'
            when net_eur >= 0 and not is_gone then null
            -- An overrun reaches other months, so a gap in any month may hide the peak that raised this one.
            when exists (
                select 1 from errors where errors.account_id = groups.account_id
                    and (errors.month is null or errors.month = groups.month or was_overrun)
            ) then 'error_finding'
            when {{accept_missing}} or not has_reversal then null
            when account_id not in (select account_id from published.intermediate.int_billing__accounts)
                and account_id not in (select ean from published.marts.dim_connections where ean is not null)
                then 'account_gone'
            when {{is_narrower}} then 'narrower_period'
            when {{files_gone}} and (was_overrun or is_gone) then 'file_gone'
        end as waits_for
    from groups;
"""
# Small connections share their lines by the thousand, so a new month's lines are kept once per pattern.
# `place` names such a line, and gives the order within an account.
_PENDING = f"""
    create temp table distinct_lines as
    select *,
        row_number() over (order by month, component, stale_line_id nulls last, first_day, line_ref, category) as place
    from (
        select null::varchar as pattern_id, {_CARRIED}, stale_line_id, cause, waits_for,
            case when stale_line_id is not null then 'reversal' when has_reversal then 'replacement' else 'charge' end
                as kind
        from changes join corrections using ({_GROUP})
        union all
        select pattern_id, {_CARRIED}, null, null, if(status = 'final', null, 'provisional'), 'charge'
        from (
            select *, null as account_id, null as debtor, null as customer_id, null as debtor_key
            from published.intermediate.int_billing__lines
        )
        where rate is not null and month <= {{through}} and month not in (select month from invoiced)
    );

    create temp view pending as
    select * from distinct_lines where pattern_id is null
    union all
    select distinct_lines.* replace (
        accounts.account_id as account_id, {debtors.NAME} as debtor, {debtors.CUSTOMER_ID} as customer_id,
        {debtors.KEY} as debtor_key
    )
    from {debtors.ACCOUNTS} as accounts join distinct_lines using (pattern_id);
"""

REASONS = {
    "provisional": "are provisional, and wait until their findings are resolved",
    "error_finding": "would credit an account that has an error finding, and wait until it is resolved",
    "account_gone": "would credit an account that is no longer in the input",
    "narrower_period": "would credit an account while the billed period ends earlier than at the last issue",
    "file_gone": "would credit an account while an input file of an earlier issue is gone",
}
NEED_CONSENT = ("account_gone", "narrower_period", "file_gone")


@dataclass(frozen=True)
class Scope:
    first_month: date
    through: date
    is_narrower: bool
    files_gone: list[str]
    accept_missing: bool


def find_pending(connection: sql.Connection, scope: Scope) -> None:
    """Make `pending` and its `distinct_lines`, from the attached database `published` and the view `lines`."""
    first_month, through = (f"date '{day}'" for day in (scope.first_month, scope.through))
    debtors.declare(connection)
    connection.execute(_SIDES.format(first_month=first_month, through=through))
    connection.execute("create temp table invoiced as select distinct month from standing")
    connection.execute(_CHANGES)
    connection.execute(
        _CORRECTIONS.format(
            accept_missing=scope.accept_missing,
            is_narrower=scope.is_narrower,
            files_gone=bool(scope.files_gone),
        )
    )
    connection.execute(_PENDING.format(through=through))
