{{ config(materialized='view') }}

with units as (
    select distinct
        name,
        unit
    from {{ ref('legal_parameters') }}
)

select
    parameters.name,
    parameters.operator,
    parameters.valid_from,
    parameters.valid_to,
    parameters.value,
    units.unit,
    parameters.source,
    parameters.input_place
from {{ ref('int_reference__parameter_rows') }} as parameters
left join units on parameters.name = units.name
where not parameters.is_faulty
