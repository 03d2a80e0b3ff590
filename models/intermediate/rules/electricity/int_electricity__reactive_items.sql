-- The reactive energy that is billed.
--
-- Rule electricity.reactive: E 3.9 (2026: 3.17)
-- Grain: one item per connection, holder and month with reactive readings.
{{ config(materialized='view') }}

select
    {{ own_pattern('row_id') }} as pattern_id,
    'electricity' as commodity,
    operator_key,
    month,
    first_day,
    last_day,
    'reactive' as component,
    'large' as segment,
    category,
    reactive_class as connection_type,
    capacity_kva as band_capacity,
    'electricity.reactive' as rule_id,
    billed_kvarh as quantity,
    {{ plain('inductive_kvarh') }} || ' kvarh inductive and ' || {{ plain('capacitive_kvarh') }}
    || ' capacitive; the power factor leaves ' || {{ plain('free_kvarh') }} || ' free' as note,
    is_incomplete as is_provisional,
    true as is_optional
from {{ ref('int_electricity__reactive_months') }}
where is_measured
