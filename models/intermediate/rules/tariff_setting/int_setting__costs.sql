-- The given costs, checked against the pools and headings of the codes, and scaled to an allowed revenue.
--
-- Rule setting.electricity_cascade: E 3.2, 3.4, 3.6 (2026: 3.2, 3.3, 3.6, 3.7)
-- Rule setting.allowed_revenue: no article
-- Grain: one row per given cost.

with given as (
    select
        costs.*,
        allowed.room_eur,
        {{ exact([('costs.amount_eur', 2), ('allowed.room_eur', 2)], [('allowed.dependent_eur', 2)], scale=6) }}
            as scaled_eur
    from ({{ overridden(ref('stg_setting__cost_pools'), 'cost_type, pool') }}) as costs
    left join {{ ref('int_setting__allowed_revenues') }} as allowed
        on
            costs.operator_key = allowed.operator_key
            and costs.commodity = allowed.commodity
            and costs.year = allowed.year
            and costs.cost_type = 'dependent'
            and allowed.problem is null
),

pools as (
    select distinct
        commodity,
        'dependent' as cost_type,
        pool
    from {{ ref('cost_carriers') }}
    union
    select
        commodity,
        'independent' as cost_type,
        category as pool
    from {{ ref('int_reference__categories') }}
)

select
    given.operator_key,
    given.commodity,
    given.year,
    given.cost_type,
    given.pool,
    given.amount_eur as given_eur,
    coalesce({{ largest_remainder(
        'given.scaled_eur', 'given.room_eur', 'given.operator_key, given.commodity, given.year, given.cost_type',
        'given.row_id'
    ) }}, given.amount_eur) as amount_eur,
    given.heading,
    given.description,
    given.source_name,
    given.source_row,
    given.is_faulty,
    headings.source as heading_source,
    case
        when given.is_faulty then 'unreadable'
        when given.year < year({{ first_legal_day() }}) then 'year: the rules start in 2009; correct it'
        when pools.pool is null
            then
                'pool: '
                || given.pool
                || ' is no pool for '
                || given.cost_type
                || ' '
                || given.commodity
                || ' costs; correct it'
    end as problem,
    case
        when given.heading is not null and headings.heading is null then 'is not in dim_cost_headings'
        when headings.cost_type != given.cost_type then 'is ' || headings.cost_type || ' under ' || headings.source
        when headings.only_pool != given.pool then 'belongs to pool ' || headings.only_pool
    end as misclassed
from given
left join pools on given.commodity = pools.commodity and given.cost_type = pools.cost_type and given.pool = pools.pool
left join {{ ref('cost_headings') }} as headings
    on given.commodity = headings.commodity and lower(given.heading) = headings.heading
