-- The volume that pays each rate. That of MS/LS carries two pools, and pays once.
--
-- Rule setting.electricity_carriers: E 3.7.5-13a (2026: 3.9-3.11)
-- Grain: one row per volume, with the rate that it pays.
{{ config(materialized='view') }}

with ranked as (
    select
        *,
        rank() over (partition by operator_key, commodity, year, cost_type, category, carrier order by pool) as place
    from {{ ref('int_setting__carried_volumes') }}
)

select
    operator_key,
    commodity,
    year,
    category as customer_category,
    case when category = 'MS/LS' and cost_type = 'dependent' then category else pool end as category,
    case when component = 'energy_normal' then carrier else component end as component,
    case when component = 'energy_normal' then quantity else weighted_quantity end as volume
from ranked
where place = 1
