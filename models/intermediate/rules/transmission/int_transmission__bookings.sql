-- A booking pays its product's firm price, less any discount.
--
-- Rule transmission.booking: G 3.2 (2026: 3.2)
-- Rule transmission.discounts: G 3.9 (2026: 3.9)
-- Grain: one row per booking, with its price, or what is wrong with it.

with given as (
    select
        *,
        coalesce(firmness, 'firm') as booked_as,
        case when product = 'within_day' then hours end as product_hours,
        case
            when product like '%day' then first_day
            else {{ add_days(add_months(
                'first_day', "case product when 'year' then 12 when 'quarter' then 3 else 1 end"
            ), -1) }}
        end as last_day,
        count(*) over (partition by booking_id) > 1 as is_repeated
    from {{ ref('stg_transmission__bookings') }}
),

-- Wheeling needs the same capacity in and out, for the same product (3.9(2)).
paired as (
    select
        *,
        sum(case when direction = 'entry' then capacity_kwh_h else -capacity_kwh_h end)
            over (partition by shipper, booked_as, product, first_day, product_hours)
        = 0 as is_paired
    from given
),

discounts as (
    select * from {{ ref('interruptible_discounts') }}
),

priced as (
    select
        paired.*,
        points.kind,
        points.price_kind,
        prices.price as firm_price,
        prices.derivation,
        days.hour_count,
        case paired.booked_as
            when 'firm' then 0
            when 'wheeling' then terms.wheeling_discount
            else coalesce(
                points.interruptible_discount,
                terms.interruptible_discount,
                own.discount_percent * 0.01,
                others.discount_percent * 0.01
            )
        end as discount
    from paired
    left join {{ ref('int_transmission__points') }} as points
        on
            paired.point_id = points.point_id
            and paired.direction = points.direction
            and year(paired.first_day) = points.year
            and not points.is_faulty
    left join {{ ref('int_transmission__prices') }} as prices
        on
            paired.direction = prices.direction
            and points.price_kind = prices.price_kind
            and paired.product = prices.product
            and {{ month_start('paired.first_day') }} = prices.month
            and coalesce(paired.product_hours, 0) = coalesce(prices.hours, 0)
    left join {{ ref('int_reference__transmission_terms') }} as terms on {{ in_force('terms', 'paired.first_day') }}
    left join {{ ref('int_calendar__gas_days') }} as days on paired.first_day = days.gas_day
    left join discounts as own
        on
            upper(paired.point_id) in (own.point_id, own.point_name)
            and paired.direction = own.direction
            and {{ in_force('own', 'paired.first_day') }}
    left join discounts as others
        on
            others.point_id is null
            and paired.direction = others.direction
            and {{ in_force('others', 'paired.first_day') }}
)

select
    row_id,
    source_name,
    source_row,
    is_faulty,
    booking_id,
    shipper,
    point_id,
    direction,
    product,
    booked_as,
    first_day,
    last_day,
    product_hours,
    capacity_kwh_h,
    {{ exact([('firm_price', 8), ('1 - discount', 8)], scale=8) }} as price,
    derivation
    || case when discount != 0 then ', less ' || {{ plain('discount * 100') }} || '% for ' || booked_as else '' end
        as derivation,
    case
        when is_faulty then 'has a cell that cannot be read, which holds all charges of its shipper'
        when is_repeated then 'has the booking_id of another row; give each its own'
        when kind is null
            then
                'has point_id '
                || point_id
                || ', which has no sound '
                || direction
                || ' row in transmission_points; add one'
        when product = 'quarter' and (day(first_day) != 1 or month(first_day) % 3 != 1)
            then
                'has first_day '
                || {{ as_text('first_day') }}
                || '; a quarter starts on 1 January, April, July or October'
        when product in ('year', 'month') and day(first_day) != 1
            then
                'has first_day ' || {{ as_text('first_day') }} || '; a ' || product || ' starts on the first of a month'
        when product = 'within_day' and (product_hours is null or product_hours > hour_count)
            then 'needs hours, at most as many as its gas day has'
        when booked_as = 'wheeling' and not is_paired
            then 'is wheeling without its other half; book the same product and capacity in the other direction'
    end as problem,
    case
        when firm_price is null
            then
                'prices for ' || {{ as_text('year(first_day)') }}
                || coalesce(' and ' || {{ as_text('nullif(year(last_day), year(first_day))') }}, '')
                || '. Give transmission_revenues and the forecasts in transmission_points, or '
                || 'transmission_reference_prices'
        when discount is null
            then
                'the interruptible discount of ' || {{ as_text('first_day') }}
                || ', which does not ship. Give the parameter interruptible_discount, as a fraction'
    end as lacks
from priced
