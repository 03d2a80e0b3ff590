-- The members of each group, and which of them are behind the transformer.
--
-- Rule electricity.group: 2026: E 3.1, 3.8, 3.15
-- Grain: one row per member and billed day.
{{ config(materialized='view') }}

select
    meters.*,
    terms.group_fixed_at_highest = 1 as is_proposal,
    contracts.category as group_category,
    meters.capacity_kva > terms.uplift_above_kva and meters.capacity_kva <= terms.uplift_up_to_kva
        as is_on_transformer,
    meters.capacity_kva > terms.uplift_up_to_kva and meters.capacity_kva <= terms.uplift_partner_up_to_kva
        as is_on_ms
from {{ ref('int_electricity__meter_usage') }} as meters
inner join {{ ref('int_reference__terms') }} as terms
    on meters.operator_key = terms.operator_key and {{ in_force('terms', 'meters.first_day') }}
inner join {{ ref('int_electricity__contract_periods') }} as contracts
    on meters.group_row_id = contracts.contract_row_id and meters.first_day = contracts.first_day
where meters.is_billed and meters.group_row_id is not null
