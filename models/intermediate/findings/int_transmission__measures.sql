{{ config(materialized='view') }}

with prices as (
    select * from {{ ref('int_transmission__reference_prices') }}
),

multipliers as (
    {% for product in ['quarter', 'month', 'day', 'within_day'] %}
    select
        '{{ product }}' as product,
        '{{ "short" if "day" in product else "long" }}_multiplier' as check_id,
        valid_from,
        cast({{ product }}_multiplier as double) as multiplier
    from {{ ref('int_reference__transmission_terms') }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    'seasonal_factor' as check_id,
    product || ', month ' || {{ as_text('month') }} || ', from ' || {{ as_text('valid_from') }} as label,
    cast(factor as double) as value
from {{ ref('seasonal_factors') }}
union all
select
    check_id,
    product || ' from ' || {{ as_text('min(valid_from)') }} as label,
    multiplier as value
from multipliers
group by check_id, product, multiplier
union all
select
    multipliers.check_id,
    multipliers.product || ' with its seasonal factors from ' || {{ as_text('factors.valid_from') }} as label,
    multipliers.multiplier * cast(sum(factors.factor) as double) / count(*) as value
from multipliers
inner join {{ ref('seasonal_factors') }} as factors
    on
        replace(multipliers.product, 'within_', '') = factors.product
        and {{ in_force('factors', 'multipliers.valid_from') }}
group by multipliers.check_id, multipliers.product, multipliers.multiplier, factors.valid_from
union all
select
    'reference_price' as check_id,
    {{ as_text('year') }} || ' ' || direction || ' ' || price_kind as label,
    price as value
from prices
union all
select
    'revenue_recovery' as check_id,
    {{ as_text('prices.year') }} as label,
    cast(sum({{ exact([('prices.price', 8), 'points.forecast_kwh_h']) }}) as double)
    / nullif(cast(min(prices.revenue_eur) as double), 0) as value
from prices
inner join {{ ref('int_transmission__points') }} as points
    on prices.year = points.year and prices.direction = points.direction and prices.price_kind = points.price_kind
group by prices.year
