with advised as (
    select
        shipper,
        point_id,
        direction,
        year,
        cast(sum(cost_eur) as decimal(18, 2)) as advised_eur
    from {{ ref('int_transmission__advice') }}
    group by all
),

booked as (
    select
        shipper,
        point_id,
        direction,
        year(month) as year,
        count(price) = count(*) as is_priced,
        sum({{ exact([('capacity_kwh_h', 4), ('price', 8), day_count('first_day', 'last_day')], ['product_days']) }})
            as booked_eur
    from {{ ref('int_transmission__booking_months') }}
    group by all
),

compared as (
    select
        advised.*,
        cast(case when coalesce(booked.is_priced, true) then coalesce(booked.booked_eur, 0) end as decimal(18, 2))
            as booked_eur
    from advised
    left join booked
        on
            advised.shipper = booked.shipper
            and advised.point_id = booked.point_id
            and advised.direction = booked.direction
            and advised.year = booked.year
)

select
    shipper,
    point_id,
    direction,
    year,
    booked_eur,
    advised_eur,
    cast(booked_eur - advised_eur as decimal(18, 2)) as saving_eur
from compared
