{{ config(materialized='view') }}
{% set columns = 'operator_key, commodity, component, category, valid_from, valid_to, rate, unit' %}

with derived as (
    select tariffs.*
    from {{ ref('int_setting__tariffs') }} as tariffs
    inner join {{ ref('int_reference__terms') }} as terms
        on tariffs.operator_key = terms.operator_key and {{ in_force('terms', 'tariffs.valid_from') }}
    where terms.bill_derived_tariffs = 1
)

select
    {{ columns }},
    precedence,
    category_key,
    capacity_above,
    capacity_up_to,
    source,
    evidence,
    input_place
from {{ ref('int_reference__tariffs') }}
union all
-- Derived rates win over the input's tariffs, and yield to a scenario's.
select
    {{ columns }},
    3 as precedence,
    lower(category) as category_key,
    null as capacity_above,
    null as capacity_up_to,
    'Derived from the costs of ' || {{ as_text('year') }} as source,
    'see fct_cost_allocation' as evidence,
    null as input_place
from derived
