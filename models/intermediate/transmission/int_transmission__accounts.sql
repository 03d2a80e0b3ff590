{{ config(materialized='view') }}

select distinct
    pattern_id,
    substr(pattern_id, length('shipper ') + 1) as account_id
from {{ ref('int_transmission__items') }}
