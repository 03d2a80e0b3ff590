-- The reactive energy that is billed.
--
-- Rule electricity.reactive: E 3.9 (2026: 3.17)
-- Grain: one item per connection, holder and month. Without reactive readings it has no quantity.
{{ config(materialized='view') }}

select
    {{ own_case('row_id') }} as case_id,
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
    case when is_measured then billed_kvarh end as quantity,
    {{ plain('inductive_kvarh') }} || ' kvarh inductive and ' || {{ plain('capacitive_kvarh') }}
    || ' capacitive; the power factor leaves ' || {{ plain('free_kvarh') }} || ' free' as note,
    is_incomplete as is_provisional,
    case
        when {{ is_beyond('billed_kvarh', 'kwh + feed_in_kwh', 'months') }}
            then
                'The ' || {{ plain('billed_kvarh') }} || ' kvarh of ' || ean || ' are far above its '
                || {{ plain('kwh + feed_in_kwh') }} || ' kWh'
    end as doubt,
    true as is_optional
from {{ ref('int_electricity__reactive_months') }} as months
