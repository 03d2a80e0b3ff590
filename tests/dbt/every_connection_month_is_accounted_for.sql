-- Counts months per register row first, so that only the few rows that fall short are expanded to months.
{{ config(enabled=true) }}

with pattern_months as (
    select
        pattern_id,
        count(distinct month) as month_count
    from {{ ref('int_billing__lines') }}
    -- A gas overrun has a pattern of its own beside the row's periodic one, and would count its months twice.
    where rule_id not like 'works.%' and line_ref is null and component != 'overrun'
    group by pattern_id
),

covered as (
    select
        accounts.connection_id,
        sum(pattern_months.month_count) as month_count
    from {{ ref('int_billing__accounts') }} as accounts
    inner join pattern_months on accounts.pattern_id = pattern_months.pattern_id
    group by accounts.connection_id
),

due as (
    select
        connections.connection_id,
        connections.ean,
        greatest(connections.valid_from, period.first_day) as first_day,
        least(connections.valid_to, period.last_day) as last_day
    from {{ ref('dim_connections') }} as connections
    cross join {{ ref('stg_input__period') }} as period
    where connections.ean is not null
),

short as (
    select
        due.*,
        {{ each_number(0, months_between('due.first_day', 'due.last_day')) }} as later
    from due
    left join covered on due.connection_id = covered.connection_id
    where
        due.first_day <= due.last_day
        and coalesce(covered.month_count, 0) <= {{ months_between('due.first_day', 'due.last_day') }}
),

months as (
    select
        ean,
        {{ add_months(month_start('first_day'), 'later') }} as month
    from short
)

select * from months
where
    not exists (
        select 1 from {{ ref('fct_findings') }} as findings
        where
            findings.account_id = months.ean
            and (findings.month = months.month or (findings.month is null and findings.severity = 'error'))
    )
    and not exists (
        select 1 from {{ ref('fct_charges') }} as charges
        where charges.account_id = months.ean and charges.month = months.month
    )
