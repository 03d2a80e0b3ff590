-- The quantities of a gas candidate, to be priced at the contracted rate.
--
-- Rule gas.telemetry_charges: G 2.32-35 (2026: 2.32-35)
-- Grain: one item per case of a gas candidate, register row and period.
{{ config(materialized='view') }}

select
    quantities.case_id,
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
    quantities.quantity
from {{ ref('int_advice__gas_quantities') }} as quantities
inner join {{ ref('int_advice__gas_tenures') }} as tenures on quantities.row_id = tenures.row_id
inner join {{ ref('int_gas__telemetry_register') }} as register
    on tenures.ean = register.ean and tenures.holder = register.holder
inner join {{ ref('int_reference__periods') }} as periods
    on {{ overlaps('register', 'periods.first_day', 'periods.last_day') }}
where quantities.is_tried and periods.is_billed and coalesce(quantities.year = year(periods.month), true)
