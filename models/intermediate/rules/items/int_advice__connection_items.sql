-- Rates besides transport may go by category too, so a candidate that may change it has these items priced again.
--
-- Rule electricity.connection_fee: E 2.3.2b, 2.3.3c (2026: 2.7, annex 2)
-- Grain: one item per case of a candidate, period and charge for the connection, metering or reactive energy.
{{ config(materialized='view') }}

with items as (
    {{ stack_items([ref('int_electricity__connection_items'), ref('int_electricity__reactive_items')]) }}
)

select
    {{ key_of(['candidates.candidate_id', 'usage.contract_row_id']) }} as case_id,
    items.commodity,
    items.operator_key,
    items.month,
    items.first_day,
    items.last_day,
    items.component,
    items.rate_component,
    items.segment,
    candidates.advised_category as category,
    case when items.component = 'reactive' then levels.reactive_class end as connection_type,
    items.band_capacity,
    items.rule_id,
    items.quantity,
    items.line_ref,
    items.is_optional
from {{ ref('int_advice__candidates') }} as candidates
inner join {{ ref('int_electricity__contract_usage') }} as usage
    on candidates.account_id = usage.account_id and candidates.holder = usage.holder
inner join items on {{ own_case('usage.contract_row_id') }} = items.case_id and usage.last_day = items.last_day
inner join {{ ref('electricity_levels') }} as levels
    on coalesce(usage.grid_level, candidates.advised_category) = levels.category
where candidates.is_tried and not candidates.is_contract_only
