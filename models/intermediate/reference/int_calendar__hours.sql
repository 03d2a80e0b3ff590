-- What the Dutch clock and the codes make of each hour. Joining this is far cheaper than converting each reading's
-- time.
--
-- Rule general.time: Begrippencode elektriciteit and Begrippencode gas 1.1 (2026: 1.1)
-- Rule electricity.weighted_peak: E 3.7.5, annex B (2026: 3.9, annex 5)
-- Grain: one row per hour since 1970 in UTC, with what the Dutch clock and the codes make of it.

with extent as (
    select
        cast(min(day_number) as bigint) * 24 - 2 as first_hour,
        cast(max(day_number) as bigint) * 24 + 24 as last_hour
    from {{ ref('int_calendar__days') }}
),

numbers as (
    select {{ each_number('first_hour', 'last_hour') }} as hour_number
    from extent
),

clock as (
    select
        hour_number,
        {{ day_of_second('hour_number * 3600') }} as day,
        cast(hour({{ dutch_clock('hour_number * 3600') }}) as int) as clock_hour
    from numbers
),

hours as (
    select
        clock.hour_number,
        clock.day,
        clock.clock_hour,
        days.day_number,
        days.has_normal_hours,
        case when days.iso_weekday = 1 and clock.clock_hour < week_start.hour then 0 else 8 - days.iso_weekday end
            as days_to_week_end,
        {{ add_days('clock.day', 'case when clock.clock_hour < gas_start.hour then -1 else 0 end') }} as gas_day,
        case when days.is_working_day then 'working_day' else 'weekend_or_holiday' end as day_type,
        month(clock.day) as month_of_year
    from clock
    inner join {{ ref('int_calendar__days') }} as days on clock.day = days.day
    inner join {{ ref('day_starts') }} as week_start
        on week_start.name = 'peak_week' and {{ in_force('week_start', 'clock.day') }}
    inner join {{ ref('day_starts') }} as gas_start
        on gas_start.name = 'gas_day' and {{ in_force('gas_start', 'clock.day') }}
)

select
    hours.hour_number,
    hours.day,
    hours.clock_hour,
    hours.gas_day,
    hours.has_normal_hours,
    -- A part is a day; a Monday has two, because the week of the 600-hour tariff ends on it.
    hours.day_number * 2 + least(hours.days_to_week_end, 1) as part_id,
    {{ add_days('hours.day', 'hours.days_to_week_end') }} as week_end,
    cast(row_number() over (partition by hours.day order by hours.hour_number) - 1 as int) as hour_of_day,
    -- Hour 1 of the annex is 00:00 to 01:00.
    coalesce({{ scaled('weights.factor', 2) }}, 100) as weight_percent
from hours
left join {{ ref('peak_weights') }} as weights
    on
        hours.day_type = weights.day_type
        and hours.month_of_year = weights.month
        and hours.clock_hour + 1 = weights.hour
        and {{ in_force('weights', 'hours.day') }}
