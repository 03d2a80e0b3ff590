{{ config(materialized='view') }}

select
    candidates.pattern_id,
    true as is_advice,
    'gas' as commodity,
    months.operator_key,
    months.month,
    greatest(months.first_day, periods.first_day) as first_day,
    least(months.last_day, periods.last_day) as last_day,
    'contracted_capacity' as component,
    'telemetry' as segment,
    months.category,
    months.connection_type,
    months.capacity_m3h as band_capacity,
    'gas.telemetry_charges' as rule_id,
    candidates.advised_m3h as quantity
from {{ ref('int_advice__gas_candidates') }} as candidates
inner join {{ ref('int_gas__months') }} as months
    on candidates.ean = months.ean and candidates.holder = coalesce(months.customer, '')
inner join {{ ref('int_billing__periods') }} as periods
    on months.month = periods.month and months.first_day <= periods.last_day and months.last_day >= periods.first_day
where periods.is_billed
