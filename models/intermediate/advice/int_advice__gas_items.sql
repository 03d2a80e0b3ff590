{{ config(materialized='view') }}

select
    candidates.pattern_id,
    true as is_advice,
    'gas' as commodity,
    register.operator_key,
    periods.month,
    greatest(register.valid_from, periods.first_day) as first_day,
    least(register.valid_to, periods.last_day) as last_day,
    'contracted_capacity' as component,
    'telemetry' as segment,
    register.category,
    register.connection_type,
    register.capacity_m3h as band_capacity,
    'gas.telemetry_charges' as rule_id,
    candidates.advised_m3h as quantity
from {{ ref('int_advice__gas_candidates') }} as candidates
inner join {{ ref('int_gas__telemetry_register') }} as register
    on candidates.ean = register.ean and candidates.holder = coalesce(register.customer, '')
inner join {{ ref('int_billing__periods') }} as periods
    on {{ overlaps('register', 'periods.first_day', 'periods.last_day') }}
where candidates.is_tried and periods.is_billed
