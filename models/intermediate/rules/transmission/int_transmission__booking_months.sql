-- Each gas month pays for its share of the product's gas days.
--
-- Rule transmission.booking: G 3.2 (2026: 3.2)
-- Grain: one row per sound booking and gas month, also outside the billed months.
{{ config(materialized='view') }}

with numbered as (
    select
        *,
        {{ each_number(0, months_between('first_day', 'last_day')) }} as later
    from {{ ref('int_transmission__bookings') }}
    where problem is null
),

months as (
    select
        *,
        {{ add_months(month_start('first_day'), 'later') }} as month
    from numbered
)

select
    months.booking_id,
    months.shipper,
    months.point_id,
    months.direction,
    months.product,
    months.booked_as,
    months.capacity_kwh_h,
    months.price,
    months.derivation,
    months.month,
    greatest(months.first_day, months.month) as first_day,
    least(months.last_day, last_day(months.month)) as last_day,
    {{ day_count('months.first_day', 'months.last_day') }} as product_days
from months
