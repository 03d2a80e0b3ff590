-- The cheapest mix of year, quarter and month products (3.8). Slice a year's demand into horizontal layers: within a
-- layer the same months need capacity throughout, so each layer is a small choice of its own, and the sum is optimal.
--
-- Rule transmission.regional_exit: G 3.8 (2026: 3.8)
-- Grain: one row per plan or need and month, with the capacity to book by year, quarter and month.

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
),

-- A month is a third of its quarter and a twelfth of its year, or the share that its days have in them.
weighed as (
    select
        demands.*,
        case when terms.regional_exit_by_days = 1 then day(last_day(demands.month)) else 1 end as month_length,
        case
            when terms.regional_exit_by_days = 1
                then {{ days_between('demands.quarter', add_months('demands.quarter', 3)) }}
            else 3
        end as quarter_length,
        case when terms.regional_exit_by_days = 1 then {{ days_in_year('demands.year') }} else 12 end as year_length
    from demands
    left join {{ ref('int_reference__transmission_terms') }} as terms on {{ in_force('terms', 'demands.month') }}
)

select
    weighed.*,
    mix.year_kwh_h,
    mix.quarter_kwh_h,
    mix.month_kwh_h,
    -- Each product's price for the month, times that product's capacity over the plan.
    {{ exact(
        [
            wide_product([('mix.month_kwh_h', 4), ('month_price', 8), 'quarter_length * year_length'], 0)
            ~ ' + ' ~ wide_product([('mix.quarter_kwh_h', 4), ('quarter_price', 8), 'month_length * year_length'], 0)
            ~ ' + ' ~ wide_product([('mix.year_kwh_h', 4), ('year_price', 8), 'month_length * quarter_length'], 0)
        ],
        ['quarter_length * year_length', scaled('weighed.capacity_kwh_h', 4), '100000000'],
        scale=8
    ) }} as price
from weighed
inner join mix on weighed.demand_id = mix.demand_id and weighed.month = mix.month
