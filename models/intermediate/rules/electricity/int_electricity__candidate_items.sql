-- Rates besides transport may go by category too, so a contract that may change it has these items priced again.
--
-- Rule electricity.connection_fee: E 2.3.2b, 2.3.3c (2026: 2.7, annex 2)
-- Grain: one item per candidate, period and charge for the connection, metering or reactive energy.
{{ config(materialized='view') }}

with items as (
    {{ stack_items([ref('int_electricity__connection_items'), ref('int_electricity__reactive_items')]) }}
)

select
    tried.pattern_id,
    true as is_candidate,
    items.commodity,
    items.operator_key,
    items.month,
    items.first_day,
    items.last_day,
    items.component,
    items.rate_component,
    items.segment,
    tried.category,
    case when items.component = 'reactive' then levels.reactive_class end as connection_type,
    items.band_capacity,
    items.rule_id,
    items.quantity,
    {{ key_of(['items.pattern_id', 'items.line_ref']) }} as line_ref,
    items.is_optional
from {{ ref('int_advice__contracts') }} as tried
inner join items on {{ own_pattern('tried.contract_row_id') }} = items.pattern_id and tried.last_day = items.last_day
inner join {{ ref('electricity_levels') }} as levels on coalesce(tried.grid_level, tried.category) = levels.category
where not tried.is_contract_only
