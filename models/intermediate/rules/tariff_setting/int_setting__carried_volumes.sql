-- Which pool a volume carries, weighted by the share of the full rate that it pays.
--
-- Rule setting.gas_capacity: G 2.25, 2.31, 2.35 (2026: 2.25, 2.31, 2.35)
-- Rule setting.electricity_carriers: E 3.7.5-13a (2026: 3.9-3.11)
-- Grain: one row per volume and pool that it carries.

with volumes as (
    select * from {{ ref('int_setting__volumes') }}
),

pools as (
    select distinct
        operator_key,
        commodity,
        year,
        'independent' as cost_type,
        pool
    from {{ ref('int_setting__costs') }}
    where cost_type = 'independent' and problem is null
    union all
    select
        operator_key,
        commodity,
        year,
        'dependent' as cost_type,
        pool
    from {{ ref('int_setting__cascade') }}
),

-- A volume carries its category's pool or, without one, its segment's. MS/LS carries the MS pool as well (3.7.10).
matched as (
    select
        volumes.*,
        pools.cost_type,
        pools.pool,
        bool_or(pools.pool = volumes.category) over (
            partition by volumes.operator_key, volumes.commodity, volumes.year, volumes.category, pools.cost_type
        ) as has_own_pool
    from volumes
    inner join pools
        on
            volumes.operator_key = pools.operator_key
            and volumes.commodity = pools.commodity
            and volumes.year = pools.year
    where
        pools.pool in (volumes.category, volumes.segment)
        or (pools.cost_type = 'dependent' and pools.pool = 'MS' and volumes.category = 'MS/LS')
),

named as (
    select
        *,
        case
            when cost_type = 'independent' then case when carrier = 'connections' then 'transport_fixed' end
            when carrier like 'contracted%' then 'contracted_capacity'
            when carrier in ('peak_month', 'peak_week') then 'peak_month'
            when {{ is_energy('carrier') }} then case when pool = 'LS' then 'energy_normal' else 'energy' end
            when carrier = 'calculation' then 'capacity'
        end as component
    from matched
    where pool = category or pool != segment or not has_own_pool
)

select
    named.operator_key,
    named.commodity,
    named.year,
    named.cost_type,
    named.pool,
    named.component,
    named.category,
    named.carrier,
    named.origin,
    named.quantity,
    case
        when named.quantity = 0 then named.quantity
        when named.pool = 'LS' and named.carrier = 'energy_low'
            then {{ exact([('named.quantity', 6), ('terms.low_rate_ratio', 8)], scale=6) }}
        when named.pool = 'LS' and named.carrier = 'energy'
            then {{ exact([('named.quantity', 6), ('terms.single_rate_ratio', 8)], scale=6) }}
        when derived.component is not null
            then {{ exact([('named.quantity', 6), 'derived.numerator'], ['derived.denominator'], scale=6) }}
        else named.quantity
    end as weighted_quantity
from named
left join {{ ref('int_reference__terms') }} as terms
    on named.operator_key = terms.operator_key and {{ in_force('terms', 'make_date(named.year, 1, 1)') }}
left join {{ ref('derived_rates') }} as derived
    on
        replace(named.carrier, 'contracted_600h', 'contracted_capacity_600h') = derived.component
        and {{ in_force('derived', 'make_date(named.year, 1, 1)') }}
where named.component is not null
