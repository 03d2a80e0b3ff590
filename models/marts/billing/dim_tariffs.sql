{{ config(materialized='view') }}

select
    operators.operator,
    tariffs.commodity,
    tariffs.component,
    tariffs.category,
    tariffs.capacity_above,
    tariffs.capacity_up_to,
    tariffs.valid_from,
    tariffs.valid_to,
    tariffs.rate,
    tariffs.unit,
    tariffs.source,
    tariffs.evidence,
    tariffs.input_place
from {{ ref('int_billing__billable_tariffs') }} as tariffs
left join {{ ref('int_reference__operators') }} as operators on tariffs.operator_key = operators.operator_key
