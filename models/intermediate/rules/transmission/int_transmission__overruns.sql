-- Per gas day, the largest hourly excess over all booked capacity (3.10).
--
-- Rule transmission.overrun: G 3.10 (2026: 3.10)
-- Grain: one row per shipper, point, direction and billed gas day with flows.

with hours as (
    select
        flows.shipper,
        flows.point_id,
        flows.direction,
        hours.hour_number,
        hours.gas_day,
        max(flows.kwh) as kwh,
        min(flows.kwh) < max(flows.kwh) as has_conflict,
        count(flows.exempt_reason) > 0 as is_exempt,
        max_by(flows.source_id, flows.kwh) as source_id,
        min({{ place('flows') }}) as place
    from {{ ref('stg_transmission__flows') }} as flows
    inner join {{ ref('int_calendar__hours') }} as hours on flows.start = hours.hour_number * 3600
    inner join {{ ref('stg_input__period') }} as period on hours.gas_day between period.first_day and period.last_day
    where not flows.is_faulty
    group by all
),

day_ends as (
    select
        gas_day,
        max(hour_number) as last_hour
    from {{ ref('int_calendar__hours') }}
    group by gas_day
),

booked_days as (
    select
        bookings.*,
        day_ends.gas_day,
        day_ends.last_hour - coalesce(bookings.product_hours, 25) + 1 as first_hour
    from {{ ref('int_transmission__bookings') }} as bookings
    inner join day_ends on day_ends.gas_day between bookings.first_day and bookings.last_day
),

booked as (
    select
        hours.*,
        cast(coalesce(sum(booked_days.capacity_kwh_h), 0) as decimal(18, 4)) as booked_kwh_h,
        count(booked_days.problem) > 0 as has_invalid_booking
    from hours
    left join booked_days
        on
            hours.shipper = booked_days.shipper
            and hours.point_id = booked_days.point_id
            and hours.direction = booked_days.direction
            and hours.gas_day = booked_days.gas_day
            and hours.hour_number >= booked_days.first_hour
    group by all
),

judged as (
    select
        booked.*,
        -- GTS lets a small excess pass; above its threshold the whole excess counts.
        case
            when
                not booked.is_exempt
                and {{ exceeds('booked.kwh', 'booked.booked_kwh_h', 'terms.transmission_overrun_threshold') }}
                then booked.kwh - booked.booked_kwh_h
        end as excess_kwh_h,
        {{ is_beyond('booked.kwh', 'booked.booked_kwh_h') }} as is_implausible
    from booked
    inner join {{ ref('int_reference__transmission_terms') }} as terms on {{ in_force('terms', 'booked.gas_day') }}
),

ranked as (
    select
        *,
        row_number() over (
            partition by shipper, point_id, direction, gas_day order by coalesce(excess_kwh_h, 0) desc, hour_number asc
        ) as rank_in_day,
        min(case when has_conflict then place end) over by_day as conflict_place,
        bool_or(has_conflict or has_invalid_booking) over by_day as is_provisional
    from judged
    window by_day as (partition by shipper, point_id, direction, gas_day)
)

select
    ranked.shipper,
    ranked.point_id,
    ranked.direction,
    ranked.gas_day,
    {{ month_start('ranked.gas_day') }} as month,
    ranked.hour_number * 3600 as peak_second,
    ranked.kwh,
    ranked.booked_kwh_h,
    ranked.source_id,
    ranked.place,
    ranked.conflict_place,
    ranked.is_provisional,
    case
        when ranked.is_implausible
            then
                'The flow of ' || {{ plain('ranked.kwh') }} || ' kWh at ' || ranked.point_id || ' in the hour from '
                || {{ clock_text('ranked.hour_number * 3600') }} || ' is far above the booking of '
                || {{ plain('ranked.booked_kwh_h') }} || ' kWh/h'
    end as doubt,
    points.kind,
    case when points.kind != 'regional' then ranked.excess_kwh_h end as excess_kwh_h,
    prices.price,
    prices.derivation
from ranked
left join {{ ref('int_transmission__points') }} as points
    on
        ranked.point_id = points.point_id
        and ranked.direction = points.direction
        and year(ranked.gas_day) = points.year
        and not points.is_faulty
left join {{ ref('int_transmission__prices') }} as prices
    on
        prices.product = 'month'
        and ranked.direction = prices.direction
        and points.price_kind = prices.price_kind
        and {{ month_start('ranked.gas_day') }} = prices.month
where ranked.rank_in_day = 1
