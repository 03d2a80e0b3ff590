{{ config(materialized='view') }}

-- Their cases are patterns by themselves.
select
    *,
    case_id as pattern_id
from {{ ref('int_electricity__contracts') }}
where contract_id = account_id
