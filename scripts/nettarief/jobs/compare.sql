-- The result of a comparison, from each side's totals per account and the bridge between their lines.
create temp macro percent_of(part, whole) as (100 * part / nullif(abs(whole), 0))::decimal(38, 1);

create table result.marts.fct_scenario_changes as
select
    account_id,
    commodity,
    operator,
    coalesce(base.category, scenario.category) as category,
    coalesce(base.amount_eur, 0)::decimal(18, 2) as base_eur,
    coalesce(scenario.amount_eur, 0)::decimal(18, 2) as scenario_eur,
    (scenario_eur - base_eur)::decimal(18, 2) as change_eur,
    not exists (
        select 1 from faulty
        where faulty.account_id = coalesce(base.account_id, scenario.account_id)
    ) as is_comparable,
    percent_of(change_eur, base_eur) as change_percent
from base
full join scenario using (account_id, commodity, operator);  -- noqa: ST07

create table result.marts.fct_scenario_summary as
with summed as (
    select
        commodity,
        operator,
        category,
        count(*) as accounts,
        count(*) filter (where change_eur < 0) as pay_less,
        count(*) filter (where change_eur > 0) as pay_more,
        sum(base_eur)::decimal(18, 2) as base_eur,
        sum(change_eur)::decimal(18, 2) as change_eur,
        min(change_eur) as lowest_eur,
        quantile_disc(change_eur, 0.1) as p10_eur,
        quantile_disc(change_eur, 0.5) as median_eur,
        quantile_disc(change_eur, 0.9) as p90_eur,
        max(change_eur) as highest_eur
    from result.marts.fct_scenario_changes
    where is_comparable
    group by rollup((commodity, operator), category)
)

select
    *,
    percent_of(change_eur, base_eur) as change_percent
from summed;

create table result.marts.fct_scenario_bridge as
with comparable as (
    select
        pair_id,
        count(*) as account_count
    from changed_accounts
    where
        not exists (
            select 1 from faulty
            where faulty.account_id = changed_accounts.account_id
        )
    group by pair_id
)

select
    effects.* exclude (pair_id, change_eur),
    sum(comparable.account_count)::bigint as account_count,
    sum(effects.change_eur * comparable.account_count)::decimal(18, 2) as change_eur
from effects
inner join comparable on effects.pair_id = comparable.pair_id
group by all;

create table result.marts.fct_scenario_components as
with patterns as (
    select
        pattern_id,
        count(*) as account_count
    from both_accounts
    where
        not is_new and not exists (
            select 1 from faulty
            where faulty.account_id = both_accounts.account_id
        )
    group by pattern_id
),

amounts as (
    select
        both_lines.commodity,
        both_lines.component,
        'base' as effect,
        both_lines.amount_eur * patterns.account_count as amount_eur
    from both_lines
    inner join patterns on both_lines.pattern_id = patterns.pattern_id
    where not both_lines.is_new
    union all
    select
        commodity,
        component,
        effect,
        change_eur as amount_eur
    from result.marts.fct_scenario_bridge
)

select
    commodity,
    component,
    sum(if(effect = 'base', amount_eur, 0))::decimal(18, 2) as base_eur,
    sum(if(effect = 'base', 0, amount_eur))::decimal(18, 2) as change_eur,
    percent_of(change_eur, base_eur) as change_percent,
    sum(if(effect = 'quantity', amount_eur, 0))::decimal(18, 2) as quantity_eur,
    sum(if(effect = 'rate', amount_eur, 0))::decimal(18, 2) as rate_eur,
    sum(if(effect = 'category', amount_eur, 0))::decimal(18, 2) as category_eur,
    sum(if(effect = 'added', amount_eur, 0))::decimal(18, 2) as added_eur,
    sum(if(effect = 'removed', amount_eur, 0))::decimal(18, 2) as removed_eur
from amounts
group by commodity, component;

create table result.marts.dim_scenario as
select
    getvariable('scenario') as scenario,
    getvariable('first_month') as first_month,
    getvariable('last_month') as last_month,
    (select string_agg(distinct message, ' ' order by message) from proposals) as proposal,
    (select count(distinct faulty.account_id) from faulty) as accounts_left_out,
    getvariable('years_apart') as years_apart,
    getvariable('input_hash') as input_hash,
    (select built.code_version from scenario_file.audit.refresh as built) as code_version,
    (
        select string_agg(own.message, chr(10) order by own.message) from scenario_file.marts.fct_findings as own
        where
            own.account_id is null and own.code != 'proposal'
            and own.message not in (select known.message from base_file.marts.fct_findings as known)
    ) as findings;

-- What the scenario changes: each rate and parameter, and the size of any other table.
create table result.marts.dim_scenario_input as  -- noqa: disable=AM07
select
    'parameters' as table_name,
    name,
    operator,
    valid_from,
    value
from scenario_file.marts.dim_parameters
where starts_with(input_place, 'scenario: ')
union all by name
select
    'tariffs' as table_name,
    component as name,
    operator,
    category,
    valid_from,
    rate as value,
    unit
from scenario_file.marts.dim_tariffs
where starts_with(input_place, 'scenario: ')
union all by name
select
    table_name,
    sum(row_count)::bigint as row_count
from scenario_file.marts.fct_input_files
where starts_with(file_name, 'scenario: ') and table_name not in ('tariffs', 'parameters')
group by table_name;
