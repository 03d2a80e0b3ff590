{{ config(materialized='view') }}

with bookings as (
    {% for product, start in [('year', 'year_start'), ('quarter', 'quarter'), ('month', 'month')] %}
    select
        shipper,
        point_id,
        direction,
        year,
        '{{ product }}' as product,
        month as first_day,
        {{ product }}_kwh_h as capacity_kwh_h,
        {{ product }}_price as price
    from {{ ref('int_transmission__mix') }}
    where shipper is not null and month = {{ start }} and {{ product }}_kwh_h > 0
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    *,
    {{ exact([('capacity_kwh_h', 4), ('price', 8)]) }} as cost_eur
from bookings
