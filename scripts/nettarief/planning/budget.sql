-- Each account's months and effects, from the two years that compare.sql has set side by side.
-- Tariff setting and bankruptcies miss the months that a budget does not bill, and are no part of it.
create temp table elsewhere as select unnest(['stranded_costs', 'incomplete_window']) as code;

-- The files that the budget adds are none of the user's.
create temp macro as_repeated(message) as regexp_replace(
    message, 'scenario: \w+\.parquet', 'the input that the budget repeats', 'g'
);

create temp table both_findings as
select
    severity,
    code,
    account_id,
    month,
    as_repeated(message) as message
from scenario_file.marts.fct_findings
where code not in (select elsewhere.code from elsewhere)
union
select
    severity,
    code,
    account_id,
    month,
    as_repeated(message) as message
from base_file.marts.fct_findings
where severity = 'error' and code not in (select elsewhere.code from elsewhere);

create temp table accounts as
with months as (
    select
        account_id,
        commodity,
        operator,
        month(month) as month,
        sum(amount_eur) as amount_eur
    from scenario_file.marts.fct_charges
    group by all
),

years as (
    select
        account_id,
        commodity,
        operator,
        map_from_entries(list((month, amount_eur))) as by_month,
        sum(amount_eur) as budget_eur
    from months
    group by all
),

changes as (
    select
        changed_accounts.account_id,
        effects.commodity,
        effects.operator,
        sum(if(effects.effect = 'quantity', effects.change_eur, 0)) as quantity_eur,
        sum(if(effects.effect = 'rate', effects.change_eur, 0)) as rate_eur,
        sum(if(effects.effect = 'category', effects.change_eur, 0)) as category_eur,
        sum(if(effects.effect = 'added', effects.change_eur, 0)) as added_eur,
        sum(if(effects.effect = 'removed', effects.change_eur, 0)) as removed_eur
    from changed_accounts
    inner join effects on changed_accounts.pair_id = effects.pair_id
    group by all
),

register as (
    select
        ean as account_id,
        commodity,
        arg_max_null(operator, coalesce(valid_from, date '1900-01-01')) as last_operator,
        arg_max_null(address, coalesce(valid_from, date '1900-01-01')) as address,
        arg_max_null(cost_centre, coalesce(valid_from, date '1900-01-01')) as cost_centre
    from scenario_file.marts.dim_connections
    group by all
),

contracts as (
    select
        charges.account_id,
        charges.commodity,
        max(charges.quantity) as billed_capacity
    from scenario_file.marts.fct_charges as charges
    where charges.component = 'contracted_capacity'
    group by all
),

remarks as (
    select
        account_id,
        'An overrun adds EUR ' || sum(overrun_eur) || '.' as remark
    from scenario_file.marts.fct_overruns
    group by account_id
    union all
    select
        ean as account_id,
        (100 * filled // intervals) || '% of its readings are filled in.' as remark
    from repeated
    where filled * 20 >= intervals and filled > 0
    union all
    select
        ean as account_id,
        'Its readings end on ' || last_day || '.' as remark
    from repeated
    where year(last_day) < getvariable('year') - 2
    union all
    select distinct
        account_id,
        'The year before has estimated rates too, without the index.' as remark
    from base_file.marts.fct_charges
    where tariff_evidence = 'estimate'
    union all
    select distinct
        account_id,
        'Its load is above the capacity of its connection.' as remark
    from both_findings
    where code = 'above_capacity'
    union all
    select distinct
        account_id,
        'Incomplete or in doubt: see Findings.' as remark
    from faulty
),

names as (
    select
        account_id,
        customer
    from scenario_file.marts.dim_accounts
),

-- An account that cannot be billed at all must still be seen.
listed as (
    select
        account_id,
        commodity,
        operator
    from base
    union
    select
        account_id,
        commodity,
        operator
    from years
    union
    select
        account_id,
        commodity,
        last_operator as operator
    from register
    where account_id in (select faulty.account_id from faulty)
)

select
    account_id,
    commodity,
    operator,
    names.customer,
    register.address,
    register.cost_centre,
    contracts.billed_capacity,
    (
        select string_agg(remarks.remark, ' ' order by remarks.remark) from remarks
        where remarks.account_id = listed.account_id
    ) as remark,
    years.by_month,
    coalesce(years.budget_eur, 0) as budget_eur,
    coalesce(base.amount_eur, 0) as base_eur,
    coalesce(years.budget_eur, 0) - coalesce(base.amount_eur, 0) as change_eur,
    coalesce(changes.quantity_eur, 0) as quantity_eur,
    coalesce(changes.rate_eur, 0) as rate_eur,
    coalesce(changes.category_eur, 0) as category_eur,
    coalesce(changes.added_eur, 0) as added_eur,
    coalesce(changes.removed_eur, 0) as removed_eur,
    coalesce(account_id in (select faulty.account_id from faulty), false) as has_error
from listed
left join years using (account_id, commodity, operator)  -- noqa: ST07
left join base using (account_id, commodity, operator)  -- noqa: ST07
left join changes using (account_id, commodity, operator)  -- noqa: ST07
left join contracts using (account_id, commodity)  -- noqa: ST07
left join register using (account_id, commodity)  -- noqa: ST07
left join names using (account_id);  -- noqa: ST07
