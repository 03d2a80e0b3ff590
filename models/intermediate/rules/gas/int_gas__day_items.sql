-- A gas day costs the yearly rate x the month's factor / 15 (2.37). The day rate is never rounded.
--
-- Rule gas.day_contract: G 2.37 (2026: 2.37)
-- Grain: one item per day contract and gas day, and per overrun of such a day.
{{ config(materialized='view') }}

with contract_days as (
    select * from {{ ref('int_gas__day_contract_cases') }}
),

factors as (
    select distinct
        gas_day,
        factor
    from contract_days
),

charges as (
    select
        row_id,
        month,
        gas_day,
        'day_contract' as component,
        contract_name as line_ref,
        capacity_m3h as quantity,
        cast(null as string) as note,
        cast(null as {{ moment_type() }}) as peak_at,
        cast(null as decimal(18, 3)) as measured_m3h,
        cast(null as bigint) as peak_source_id,
        case_id
    from contract_days
    union all
    select
        row_id,
        month,
        contract_day as gas_day,
        'day_overrun' as component,
        {{ as_text('contract_day') }} as line_ref,
        peak_m3h - limit_m3h as quantity,
        peak_note || '; the contracts together are ' || {{ plain('limit_m3h') }} as note,
        peak_at,
        measured_m3h,
        peak_source_id,
        case_id
    from {{ ref('int_gas__day_cases') }}
    where {{ exceeds('peak_m3h', 'limit_m3h', 'gas_overrun_threshold') }}
)

select
    charges.case_id,
    {{ telemetry_item('register') }},
    'contracted_capacity' as rate_component,
    charges.month,
    charges.gas_day as first_day,
    charges.gas_day as last_day,
    charges.component,
    'gas.day_contract' as rule_id,
    charges.line_ref,
    charges.quantity,
    1 as years_numerator,
    terms.day_contract_divisor as years_denominator,
    {{ scaled('factors.factor', 3) }} as share_numerator,
    1000 as share_denominator,
    charges.note,
    charges.peak_at,
    charges.measured_m3h as peak_value,
    charges.peak_source_id,
    charges.component = 'day_overrun' and months.is_provisional as is_provisional
from charges
inner join {{ ref('int_gas__months') }} as months on charges.row_id = months.row_id and charges.month = months.month
inner join {{ ref('int_gas__telemetry_register') }} as register on charges.row_id = register.row_id
inner join factors on charges.gas_day = factors.gas_day
inner join {{ ref('int_reference__terms') }} as terms
    on register.operator_key = terms.operator_key and {{ in_force('terms', 'charges.gas_day') }}
