{{ config(materialized='view') }}

select
    commodity,
    component,
    quantity_unit,
    time_basis,
    dutch_term
from {{ ref('components') }}
