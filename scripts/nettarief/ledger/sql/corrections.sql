-- The changes by account, month and component: their cause, and what they wait for.
create temp macro is_unaccepted(doubt) as
doubt is not null and not getvariable('accept_implausible') and not list_contains(getvariable('accepted'), doubt);

-- An aggregate: whether the stale and the new lines have different values.
create temp macro differs(value, stale_line_id) as
list_sort(list(distinct value) filter (where stale_line_id is null))
is distinct from list_sort(list(distinct value) filter (where stale_line_id is not null));

-- In the ledger's words. What readings or a later end of the period do to an overrun's lines is that overrun.
create temp macro worded(causes, is_overrun) as
nullif(array_to_string(list_sort(list_distinct(list_transform(causes, lambda cause: case
    when is_overrun and cause in ('readings', 'period') then 'overrun'
    when cause = 'readings' then 'late reading'
    else cause
end))), ', '), '');

create temp table corrections as
with compared as (
    select
        account_id,
        month,
        commodity,
        component,
        sum(if(stale_line_id is null, amount_eur, -amount_eur)) as net_eur,
        bool_or(stale_line_id is not null) as has_reversal,
        bool_and(stale_line_id is not null) as is_gone,
        bool_or(is_held(debtor, customer_id)) as is_on_hold,
        bool_or(is_unaccepted(doubt)) as is_implausible,
        bool_or(rule_id like '%overrun%' or component in ('overrun', 'day_overrun')) as is_overrun,
        bool_or(rule_id like '%overrun%' and stale_line_id is not null) as was_overrun,
        bool_or(bool_or(rule_id like '%overrun%')) over (partition by account_id, month) as has_month_overrun,
        differs(category, stale_line_id) as has_other_category,
        differs(debtor_key, stale_line_id) and has_reversal and not is_gone as has_other_debtor
    from changes
    group by account_id, month, commodity, component
),

errors as (
    select distinct
        account_id,
        month
    from published.marts.fct_findings
    where severity = 'error'
),

provisional as (
    select distinct
        charges.account_id,
        charges.month,
        charges.commodity,
        charges.component
    from charges
    inner join changed on charges.account_id = changed.account_id and charges.month = changed.month
    where charges.status != 'final'
),

judged as (
    select
        compared.*,
        if(
            has_reversal,
            worded(
                list_concat(causes.causes, if(has_other_debtor, ['register'], [])),
                is_overrun or (has_month_overrun and has_other_category)
            ),
            if(is_overrun and exists (
                select 1 from standing
                where standing.account_id = compared.account_id and standing.month = compared.month
            ), 'overrun', null)
        ) as cause,
        case
            when provisional.account_id is not null then 'provisional'
            when is_on_hold then 'held'
            when is_implausible then 'implausible'
            when net_eur >= 0 and not is_gone then null
            -- An overrun reaches other months, so a gap in any month may hide the peak that raised this one.
            when exists (
                select 1 from errors
                where
                    errors.account_id = compared.account_id
                    and (errors.month is null or errors.month = compared.month or was_overrun)
            ) then 'error_finding'
            when getvariable('accept_missing') or not has_reversal then null
            when
                compared.account_id not in (select accounts.account_id from published_accounts as accounts)
                and compared.account_id not in (
                    select ean from published.marts.dim_connections
                    where ean is not null
                )
                then 'account_gone'
            when getvariable('is_narrower') then 'narrower_period'
            when getvariable('are_files_gone') and (was_overrun or is_gone) then 'file_gone'
        end as own_wait
    from compared
    left join provisional
        on
            compared.account_id = provisional.account_id
            and compared.month = provisional.month
            and compared.commodity = provisional.commodity
            and compared.component = provisional.component
    left join causes
        on
            compared.account_id = causes.account_id
            and compared.month = causes.month
            and compared.commodity = causes.commodity
            and compared.component = causes.component
            and compared.net_eur = causes.change_eur
),

-- An account whose id has changed is gone under the one and new under the other, with the same lines.
renamed as (
    with gone as (
        select distinct
            stale.operator,
            stale.month,
            stale.commodity,
            stale.component,
            stale.amount_eur,
            if(stale.debtor = stale.account_id, null, stale.debtor_key) as debtor_key
        from changes as stale
        inner join judged on stale.account_id = judged.account_id and stale.month = judged.month
        where judged.own_wait = 'account_gone'
    )

    select distinct
        due.account_id,
        due.month
    from changes as due
    inner join gone
        on
            key_of_operator(due.operator) = key_of_operator(gone.operator)
            and due.month = gone.month
            and due.commodity = gone.commodity
            and due.component = gone.component
            and due.amount_eur = gone.amount_eur
            and if(due.debtor = due.account_id, null, due.debtor_key) is not distinct from gone.debtor_key
    where not exists (
        select 1 from standing
        where standing.account_id = due.account_id and standing.month = due.month
    )
),

-- A group's lines take the place of its members' own.
members as (
    select
        ean,
        min(group_id) as group_id
    from published.marts.dim_connections
    where group_id is not null
    group by ean
)

-- One component can take another's place, as the parts of a published total do. So while a credit waits, or anything
-- waits beside a component that has gone, all changes to that month's bill wait.
select
    judged.account_id,
    judged.month,
    judged.commodity,
    judged.component,
    judged.has_reversal,
    judged.cause,
    coalesce(judged.own_wait, case
        when renamed.account_id is not null then 'renamed'
        when bool_or(judged.own_wait is not null and judged.has_reversal and judged.net_eur < 0) over bill
            then 'other_line'
        when bool_or(judged.own_wait is not null) over bill and bool_or(judged.is_gone) over bill then 'other_line'
    end) as waits_for
from judged
left join renamed on judged.account_id = renamed.account_id and judged.month = renamed.month
-- The window reads this join, which the linter overlooks.
left join members on judged.account_id = members.ean  -- noqa: ST11
window bill as (partition by coalesce(members.group_id, judged.account_id), judged.month, judged.commodity);
