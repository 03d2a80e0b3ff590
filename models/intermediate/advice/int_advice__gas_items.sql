{{ config(materialized='view') }}

select
    parts.pattern_id,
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
    {{ as_text('register.valid_from') }} as line_ref,
    parts.quantity
from {{ ref('int_advice__gas_parts') }} as parts
inner join {{ ref('int_advice__gas_holdings') }} as holdings on parts.row_id = holdings.row_id
inner join {{ ref('int_gas__telemetry_register') }} as register
    on holdings.ean = register.ean and holdings.holder = {{ holder_of('register.customer') }}
inner join {{ ref('int_billing__periods') }} as periods
    on {{ overlaps('register', 'periods.first_day', 'periods.last_day') }}
where parts.is_tried and periods.is_billed and coalesce(parts.year = year(periods.month), true)
