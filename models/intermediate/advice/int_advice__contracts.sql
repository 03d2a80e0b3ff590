-- The billed contract periods again, as they would be under each candidate.
{{ config(materialized='view') }}

select
    candidates.pattern_id,
    candidates.pattern_id as account_id,
    candidates.advised_category as category,
    candidates.advised_kw as contracted_kw,
    candidates.advised_kw as billed_kw,
    candidates.would_be_weekly as is_weekly,
    candidates.is_contract_only,
    {% for name in unadvised_columns() %}
    contracts.{{ name }},
    {% endfor %}
    cast(null as bigint) as raising_peak
from {{ ref('int_advice__candidates') }} as candidates
inner join {{ ref('int_electricity__contracts') }} as contracts on candidates.account_id = contracts.account_id
-- As a second key, the holder makes DuckDB expect few rows, and hash them instead of the rates.
where coalesce(candidates.is_tried and candidates.holder = contracts.holder, false)
