{{ config(materialized='view') }}

select
    lower(price_index) as index_key,
    year,
    min(level) as level
from {{ ref('stg_works__price_indices') }}
group by lower(price_index), year
having min(level) = max(level) and min(level) > 0 and not bool_or(is_faulty)
