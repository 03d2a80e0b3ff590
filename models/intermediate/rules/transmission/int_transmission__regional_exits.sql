-- A regional exit pays the price of the cheapest mix for its user type.
--
-- Rule transmission.regional_exit: G 3.8 (2026: 3.8)
-- Grain: one row per regional exit capacity in a billed month, with its price.
{{ config(materialized='view') }}

select
    given.*,
    mix.price,
    'The cheapest mix for a plan of ' || {{ plain('mix.capacity_kwh_h') }} || ' kWh/h: '
    || {{ plain('mix.year_kwh_h') }} || ' by year, ' || {{ plain('mix.quarter_kwh_h') }} || ' by quarter and '
    || {{ plain('mix.month_kwh_h') }} || ' by month' as derivation,
    case
        when given.capacity_kwh_h > mix.capacity_kwh_h
            then
                'The ' || {{ plain('given.capacity_kwh_h') }} || ' kWh/h at ' || given.point_id
                || ' are more than the whole national plan'
    end as doubt,
    case
        when count(*) over (partition by given.shipper, given.point_id, given.month, given.user_type) > 1
            then 'overlapping_periods'
        when coalesce(points.kind, '') != 'regional' then 'unknown_point'
        when mix.price is null and given.capacity_kwh_h > 0 then 'no_tariff'
    end as code
from {{ ref('stg_transmission__regional_exit_capacities') }} as given
inner join {{ ref('stg_input__period') }} as period on given.month between period.first_day and period.last_day
left join {{ ref('int_transmission__points') }} as points
    on given.point_id = points.point_id and points.direction = 'exit' and year(given.month) = points.year
left join {{ ref('int_transmission__mix') }} as mix on given.user_type = mix.user_type and given.month = mix.month
where not given.is_faulty
