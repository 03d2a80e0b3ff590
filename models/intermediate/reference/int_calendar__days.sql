-- The days, and the holidays among them. They cover the readings, and reach back to a contract's last change.
--
-- Rule general.time: Begrippencode elektriciteit and Begrippencode gas 1.1 (2026: 1.1)
-- Grain: one row per day, with its holiday.

with extent as (
    select
        least(
            {{ add_months('min(period.first_day)', -13) }},
            {{ add_days(day_of_second('min(files.first_second)'), -7) }}
        ) as first_day,
        {{ add_days('greatest(max(period.last_day), ' ~ day_of_second('max(files.last_second)') ~ ')', 7) }} as last_day
    from {{ ref('stg_input__period') }} as period
    left join {{ ref('stg_input__files') }} as files on files.first_second is not null
),

numbers as (
    select {{ each_number(day_number('first_day'), day_number('last_day')) }} as day_number
    from extent
),

days as (
    select
        cast(day_number as int) as day_number,
        {{ add_days("date '1970-01-01'", 'day_number') }} as day,
        cast((day_number + 3) % 7 + 1 as int) as iso_weekday
    from numbers
),

holidays as (
    {{ holidays_among('days') }}
)

select
    days.day,
    days.day_number,
    days.iso_weekday,
    {{ month_start('days.day') }} as month,
    holidays.holiday,
    days.iso_weekday <= 5 and holidays.day is null as is_working_day,
    days.iso_weekday <= 5 and not coalesce(holidays.has_low_hours, false) as has_normal_hours
from days
left join holidays on days.day = holidays.day
