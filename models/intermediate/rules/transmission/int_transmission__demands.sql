-- The twelve months of each year for which a cheapest mix is wanted: the regional plans, and shippers' own needs.
--
-- Rule transmission.regional_exit: G 3.8 (2026: 3.8)
-- Grain: one row per plan or need and month, with the prices of the three products.

with given as (
    select
        user_type,
        cast(null as string) as shipper,
        cast(null as string) as point_id,
        'exit' as direction,
        month,
        capacity_kwh_h,
        is_faulty
    from {{ ref('stg_transmission__regional_exit_plans') }}
    where user_type is not null
    union all
    select
        null as user_type,
        shipper,
        point_id,
        direction,
        month,
        capacity_kwh_h,
        is_faulty
    from {{ ref('stg_transmission__needs') }}
    where shipper is not null
),

months as (
    select
        {{ key_of(['user_type', 'shipper', 'point_id', 'direction', 'year(month)']) }} as demand_id,
        user_type,
        shipper,
        point_id,
        direction,
        month,
        min(capacity_kwh_h) as capacity_kwh_h,
        min(capacity_kwh_h) = max(capacity_kwh_h) and not bool_or(is_faulty) as is_sound
    from given
    where month is not null
    group by all
),

years as (
    select
        demand_id,
        user_type,
        shipper,
        point_id,
        direction,
        cast(year(month) as int) as year,
        bool_and(coalesce(is_sound, false)) and (shipper is not null or count(*) = 12) as is_complete
    from months
    group by demand_id, user_type, shipper, point_id, direction, cast(year(month) as int)
),

numbered as (
    select
        *,
        {{ each_number(1, 12) }} as month_of_year
    from years
),

dated as (
    select
        numbered.*,
        make_date(numbered.year, cast(numbered.month_of_year as int), 1) as month,
        make_date(numbered.year, cast(numbered.month_of_year - (numbered.month_of_year - 1) % 3 as int), 1) as quarter,
        make_date(numbered.year, 1, 1) as year_start,
        case when numbered.shipper is null then 'standard' else points.price_kind end as price_kind
    from numbered
    left join {{ ref('int_transmission__points') }} as points
        on numbered.point_id = points.point_id and numbered.direction = points.direction and numbered.year = points.year
)

select
    {% for product in ['month', 'quarter', 'year'] %}
    {{ product }}_prices.price as {{ product }}_price,
    {% endfor %}
    dated.*,
    coalesce(months.capacity_kwh_h, 0) as capacity_kwh_h
from dated
left join months on dated.demand_id = months.demand_id and dated.month = months.month
{% for product, start in [('month', 'month'), ('quarter', 'quarter'), ('year', 'year_start')] %}
left join {{ ref('int_transmission__prices') }} as {{ product }}_prices
    on
        {{ product }}_prices.product = '{{ product }}'
        and dated.direction = {{ product }}_prices.direction
        and dated.price_kind = {{ product }}_prices.price_kind
        and dated.{{ start }} = {{ product }}_prices.month
{% endfor %}
