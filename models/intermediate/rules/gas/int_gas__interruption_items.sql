-- Days / 365 x the contracted rate x the interruptible capacity (2.36).
--
-- Rule gas.interruption: G 2.36 (2026: 2.36)
-- Grain: one item per instalment of a discount, and per month with a surcharge.
{{ config(materialized='view') }}

with register as (
    select * from {{ ref('int_gas__telemetry_register') }}
),

months as (
    select
        register.row_id,
        interruptions.followed,
        {{ month_start('interruptions.gas_day') }} as month,
        count(distinct interruptions.gas_day) as day_count,
        min(interruptions.gas_day) as first_day,
        max(interruptions.gas_day) as last_day
    from {{ ref('stg_gas__interruptions') }} as interruptions
    inner join register on interruptions.ean = register.ean and {{ in_force('register', 'interruptions.gas_day') }}
    group by all
),

-- A discount comes in equal monthly instalments, all at the rate of the interruption. A surcharge comes once.
instalments as (
    select
        months.*,
        terms.interruption_year_days,
        cast(case when months.followed then terms.interruption_discount_months else 1 end as int) as instalment_count
    from months
    inner join register on months.row_id = register.row_id
    inner join {{ ref('int_reference__terms') }} as terms
        on register.operator_key = terms.operator_key and {{ in_force('terms', 'months.last_day') }}
),

numbered as (
    select
        *,
        {{ each_number(1, 'instalment_count') }} as instalment
    from instalments
),

dated as (
    select
        *,
        {{ add_months('month', 'instalment - 1') }} as billed_month
    from numbered
)

select
    {{ own_case('register.row_id') }} as case_id,
    {{ telemetry_item('register') }},
    'contracted_capacity' as rate_component,
    dated.billed_month as month,
    case when dated.instalment = 1 then dated.first_day else dated.billed_month end as first_day,
    case when dated.instalment = 1 then dated.last_day else last_day(dated.billed_month) end as last_day,
    dated.last_day as rate_day,
    case when dated.followed then 'interruption_discount' else 'interruption_surcharge' end as component,
    'gas.interruption' as rule_id,
    {{ as_text('dated.first_day') }} || ' part ' || {{ as_text('dated.instalment') }} as line_ref,
    case when dated.followed then -register.interruptible_m3h else register.interruptible_m3h end as quantity,
    dated.day_count as years_numerator,
    dated.interruption_year_days as years_denominator,
    1 as share_numerator,
    dated.instalment_count as share_denominator
from dated
inner join register on dated.row_id = register.row_id
inner join {{ ref('stg_input__period') }} as period on dated.billed_month between period.first_day and period.last_day
