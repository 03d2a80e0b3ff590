-- The given flows, checked to lead down between known levels.
--
-- Rule setting.gas_cascade: G 2.35(3-5) (2026: 2.35(3-5))
-- Rule setting.electricity_cascade: E 3.2, 3.4, 3.6 (2026: 3.2, 3.3, 3.6, 3.7)
-- Grain: one row per given grid flow, between pools.

with given as (
    {{ overridden(ref('stg_setting__grid_flows'), 'from_level, to_level, lower(to_operator)') }}
),

named as (
    select
        *,
        case when commodity = 'gas' then 'telemetry-' else '' end || from_level as from_pool,
        -- What goes to a level's own consumers stays in its pool.
        case
            when to_level not in ('consumers', 'large')
                then case when commodity = 'gas' then 'telemetry-' else '' end || to_level
        end as to_pool
    from given
),

levels as (
    select distinct
        commodity,
        category,
        height
    from {{ ref('int_reference__categories') }}
    where height is not null
)

select
    named.operator_key,
    named.commodity,
    named.year,
    named.from_pool,
    named.to_pool,
    named.source_name,
    named.source_row,
    named.is_faulty,
    coalesce(lower(named.to_operator), named.operator_key) as to_operator_key,
    greatest(named.quantity, 0) as quantity,
    case
        when named.is_faulty or above.height is null or (named.to_pool is not null and below.height is null)
            then 'invalid_value'
        when below.height >= above.height then 'flow_loop'
    end as code
from named
left join levels as above on named.commodity = above.commodity and named.from_pool = above.category
left join levels as below on named.commodity = below.commodity and named.to_pool = below.category
