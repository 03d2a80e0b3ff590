-- Storage and LNG points pay a discounted price.
--
-- Rule transmission.reference_price: G 3.1-3.5 (2026: 3.1-3.5)
-- Grain: one row per point, direction and year, with the kind of price that it pays.

with given as (
    select
        *,
        count(*) over (partition by year, point_id, direction) > 1 as is_repeated,
        case
            when kind = 'storage' and not coalesce(discount_denied, false) then 'storage'
            when kind = 'lng' and direction = 'entry' then 'lng'
            else 'standard'
        end as price_kind
    from {{ ref('stg_transmission__points') }}
),

years as (
    select {{ each_number(2009, 2099) }} as year
),

-- A point keeps its kind in years that do not list it, so that a shipper need list it only once.
nearest as (
    select
        given.*,
        cast(years.year as int) as priced_year,
        row_number() over (
            partition by given.point_id, given.direction, years.year
            order by abs(given.year - years.year), given.year, given.row_id
        ) as place
    from given
    cross join years
    where given.year is not null
)

select
    nearest.priced_year as year,
    point_id,
    direction,
    kind,
    price_kind,
    nearest.priced_year = nearest.year as is_listed,
    case when nearest.priced_year = nearest.year then forecast_kwh_h end as forecast_kwh_h,
    case when nearest.priced_year = nearest.year then interruptible_discount end as interruptible_discount,
    is_faulty or is_repeated as is_faulty,
    is_repeated,
    source_name,
    source_row
from nearest
where place = 1
