-- A small connection's own items, in the category of a smaller fuse.
--
-- Rule advice.fuse: E 3.7.13a (2026: 3.11, annex 6)
-- Grain: one item per tried fuse, period and component.
{{ config(materialized='view') }}

with items as (
    {{ stack_items([ref('int_electricity__small_items')]) }}
)

select
    fuses.candidate_id as case_id,
    items.commodity,
    items.operator_key,
    items.month,
    items.first_day,
    items.last_day,
    items.component,
    items.segment,
    fuses.advised_category as category,
    fuses.advised_kva as band_capacity,
    items.rule_id,
    case when items.component = 'capacity' then fuses.advised_calculation_kw else items.quantity end as quantity,
    items.is_optional,
    items.is_in_total
from {{ ref('int_advice__fuses') }} as fuses
inner join items on {{ own_case('fuses.row_id') }} = items.case_id
