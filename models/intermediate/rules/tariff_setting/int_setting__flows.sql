-- The keys over which each pool's costs are shared (3.6.3; gas 2.35). An empty to_pool is the pool's own consumers.
--
-- Rule setting.gas_cascade: G 2.35(3-5) (2026: 2.35(3-5))
-- Rule setting.electricity_cascade: E 3.2, 3.4, 3.6 (2026: 3.2, 3.3, 3.6, 3.7)
-- Grain: one row per pool and destination of its costs.
{% set scope = 'operator_key, commodity, year' %}

with given as (
    select * from {{ ref('int_setting__given_flows') }}
    where code is null
),

keys as (
    select
        {{ scope }},
        from_pool,
        to_operator_key,
        to_pool,
        quantity
    from given
    where not (from_pool = 'MS' and coalesce(to_pool, '') = 'MS/LS' and to_operator_key = operator_key)
    union all
    -- Key f: MS shares its costs directly over what leaves the transformer, whose consumers pay the MS rates too.
    select
        {{ scope }},
        'MS' as from_pool,
        to_operator_key,
        to_pool,
        quantity
    from given
    where from_pool = 'MS/LS'
),

-- An operator with only small connections on LS needs no key to say so.
only_small as (
    select {{ scope }}
    from {{ ref('int_setting__volumes') }} as volumes
    where
        commodity = 'electricity'
        and not exists (
            select 1 from given
            where given.operator_key = volumes.operator_key and given.year = volumes.year and given.from_pool = 'LS'
        )
    group by {{ scope }}
    having bool_or(segment = 'small') and not bool_or(category = 'LS')
),

summed as (
    select
        {{ scope }},
        from_pool,
        to_operator_key,
        to_pool,
        cast(sum(quantity) as decimal(18, 3)) as quantity
    from keys
    group by {{ scope }}, from_pool, to_operator_key, to_pool
    union all
    select
        {{ scope }},
        'LS' as from_pool,
        operator_key as to_operator_key,
        'small' as to_pool,
        1 as quantity
    from only_small
)

select
    *,
    cast(sum(quantity) over (partition by {{ scope }}, from_pool) as decimal(18, 3)) as total_quantity
from summed
where quantity > 0
