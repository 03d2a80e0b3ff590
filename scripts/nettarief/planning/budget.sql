-- Each account's months and effects, from the two years that compare.sql has set side by side.
create temp table both_findings as
select
    severity,
    code,
    account_id,
    month,
    message
from scenario_file.marts.fct_findings
union
select
    severity,
    code,
    account_id,
    month,
    message
from base_file.marts.fct_findings
where severity = 'error';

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
        arg_max_null(operator, valid_from) as last_operator,
        arg_max_null(address, valid_from) as address,
        arg_max_null(cost_centre, valid_from) as cost_centre
    from scenario_file.marts.dim_connections
    group by all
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
left join register using (account_id, commodity)  -- noqa: ST07
left join (
    select
        account_id,
        customer
    from scenario_file.marts.dim_accounts
) as names using (account_id);  -- noqa: ST07
