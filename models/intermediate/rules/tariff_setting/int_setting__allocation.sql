-- Each pool's costs are split over its carriers, and divided by their volumes. The rate is not yet rounded.
--
-- Rule setting.fixed: E 3.8; G 2.20, 2.24, 2.30, 2.34 (2026: E 3.16; G 2.20, 2.24, 2.30, 2.34)
-- Rule setting.gas_capacity: G 2.25, 2.31, 2.35 (2026: 2.25, 2.31, 2.35)
-- Rule setting.electricity_carriers: E 3.7.5-13a (2026: 3.9-3.11)
-- Rule setting.reconciliation: no article
-- Grain: one row per pool and carrier.
{% set scope = 'operator_key, commodity, year' %}

with costs as (
    select
        pools.operator_key,
        pools.commodity,
        pools.year,
        'dependent' as cost_type,
        pools.pool,
        carriers.component,
        carriers.share,
        {{ exact([('pools.kept_eur', 6), ('carriers.share', 2)], scale=6) }} as cost_eur
    from {{ ref('int_setting__cascade') }} as pools
    inner join {{ ref('cost_carriers') }} as carriers
        on
            pools.commodity = carriers.commodity
            and pools.pool = carriers.pool
            and {{ in_force('carriers', 'make_date(pools.year, 1, 1)') }}
    union all
    select
        {{ scope }},
        cost_type,
        pool,
        'transport_fixed' as component,
        1 as share,
        cast(sum(amount_eur) as decimal(18, 6)) as cost_eur
    from {{ ref('int_setting__costs') }}
    where cost_type = 'independent' and problem is null
    group by {{ scope }}, cost_type, pool
),

volumes as (
    select
        {{ scope }},
        pool,
        component,
        -- A volume whose ratio is not known leaves its carrier without a rate.
        case when count(weighted_quantity) = count(*) then cast(sum(weighted_quantity) as decimal(18, 6)) end as volume,
        count(weighted_quantity) < count(*) as lacks_ratio,
        {{ listed('origin') }} as volume_origin
    from {{ ref('int_setting__carried_volumes') }}
    group by {{ scope }}, pool, component
),

carried as (
    select
        costs.*,
        volumes.volume,
        volumes.volume_origin,
        coalesce(volumes.lacks_ratio, false) as lacks_ratio,
        -- The fixed charge for electricity is equal at all operators (3.8).
        case
            when costs.commodity = 'electricity' and costs.cost_type = 'independent' then '' else costs.operator_key
        end
            as pooled_with
    from costs
    left join volumes
        on
            costs.operator_key = volumes.operator_key
            and costs.commodity = volumes.commodity
            and costs.year = volumes.year
            and costs.pool = volumes.pool
            and costs.component = volumes.component
),

pooled as (
    select
        *,
        cast(sum(cost_eur) over pooling as decimal(18, 6)) as pooled_eur,
        cast(sum(volume) over pooling as decimal(18, 6)) as pooled_volume
    from carried
    window pooling as (partition by pooled_with, commodity, year, pool, component)
),

-- The cents are shared out first over the operators, and then within each.
operators as (
    select
        {{ scope }},
        cast(sum(cost_eur) as decimal(18, 6)) as cost_eur,
        cast(sum(sum(cost_eur)) over (partition by commodity, year) as decimal(18, 2)) as total_eur
    from costs
    group by {{ scope }}
),

operator_totals as (
    select
        {{ scope }},
        {{ largest_remainder('cost_eur', 'total_eur', 'commodity, year', 'operator_key') }} as total_eur
    from operators
)

select
    pooled.*,
    {{ largest_remainder(
        'pooled.cost_eur',
        'operator_totals.total_eur',
        'pooled.operator_key, pooled.commodity, pooled.year',
        'pooled.pool, pooled.component'
    ) }} as allocated_eur,
    {{ exact([('pooled.pooled_eur', 6)], [('pooled.pooled_volume', 6)], scale=9) }} as unrounded_rate
from pooled
inner join operator_totals
    on
        pooled.operator_key = operator_totals.operator_key
        and pooled.commodity = operator_totals.commodity
        and pooled.year = operator_totals.year
