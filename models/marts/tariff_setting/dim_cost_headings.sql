{{ config(materialized='view') }}

select
    commodity,
    heading,
    cost_type,
    dutch_term,
    source
from {{ ref('cost_headings') }}
