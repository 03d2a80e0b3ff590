-- The cheapest mix of year, quarter and month products (3.8). Slice a year's demand into horizontal layers: within a
-- layer the same months need capacity throughout, so each layer is a small choice of its own, and the sum is optimal.
with demands as (
    select * from {{ ref('int_transmission__demands') }}
    where is_complete and year_price is not null
),

levels as (
    select distinct
        demand_id,
        capacity_kwh_h as top
    from demands
),

layers as (
    select
        *,
        top - coalesce(lag(top) over (partition by demand_id order by top), 0) as thickness
    from levels
),

by_month as (
    select
        demands.demand_id,
        demands.month,
        demands.quarter,
        demands.quarter_price,
        demands.year_price,
        layers.top,
        layers.thickness,
        demands.capacity_kwh_h >= layers.top as is_needed,
        sum(case when demands.capacity_kwh_h >= layers.top then demands.month_price else 0 end)
            over (partition by demands.demand_id, layers.top, demands.quarter) as cost_by_months
    from demands
    inner join layers on demands.demand_id = layers.demand_id
),

-- At equal cost the longer product is taken.
chosen as (
    select
        *,
        case
            when
                year_price <= sum(case when month = quarter then least(quarter_price, cost_by_months) end)
                    over (partition by demand_id, top)
                then 'year'
            when quarter_price <= cost_by_months then 'quarter'
            when is_needed then 'month'
        end as product
    from by_month
),

mix as (
    select
        {% for product in ['year', 'quarter', 'month'] %}
        cast(sum(case when product = '{{ product }}' then thickness else 0 end) as decimal(18, 4))
            as {{ product }}_kwh_h,
        {% endfor %}
        demand_id,
        month
    from chosen
    group by demand_id, month
)

select
    demands.*,
    mix.year_kwh_h,
    mix.quarter_kwh_h,
    mix.month_kwh_h,
    -- alpha x month + beta x quarter / 3 + gamma x year / 12, each share being that product's capacity / the plan.
    {{ exact(
        [
            '12 * ' ~ wide_product([('mix.month_kwh_h', 4), ('demands.month_price', 8)], 0)
            ~ ' + 4 * ' ~ wide_product([('mix.quarter_kwh_h', 4), ('demands.quarter_price', 8)], 0)
            ~ ' + ' ~ wide_product([('mix.year_kwh_h', 4), ('demands.year_price', 8)], 0)
        ],
        ['12', '1000000000000', ('demands.capacity_kwh_h', 4)],
        scale=8
    ) }} as price
from demands
inner join mix on demands.demand_id = mix.demand_id and demands.month = mix.month
