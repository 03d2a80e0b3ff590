-- An overrun of the yearly contract pays the contracted rate.
--
-- Rule gas.overrun: G 2.35(7) (2026: 2.35(7))
-- Grain: one item per telemetry register row and billed period of a year with an overrun.
{{ config(materialized='view') }}

select
    {{ own_case('register.row_id') }} as case_id,
    {{ telemetry_item('register') }},
    'contracted_capacity' as rate_component,
    overruns.month,
    greatest(overruns.first_day, periods.first_day) as first_day,
    least(overruns.last_day, periods.last_day) as last_day,
    'overrun' as component,
    'gas.overrun' as rule_id,
    overruns.excess_m3h as quantity,
    overruns.peak_note || '; the contract is ' || {{ plain('overruns.from_m3h') }} as note,
    overruns.peak_at,
    overruns.measured_m3h as peak_value,
    overruns.peak_source_id,
    overruns.is_provisional or overruns.is_peak_in_doubt as is_provisional
from {{ ref('int_gas__overruns') }} as overruns
inner join {{ ref('int_gas__telemetry_register') }} as register on overruns.row_id = register.row_id
inner join {{ ref('int_reference__periods') }} as periods
    on
        overruns.month = periods.month
        and overruns.first_day <= periods.last_day
        and overruns.last_day >= periods.first_day
where periods.is_billed
