{{ config(materialized='view') }}

with lengths as (
    select
        day,
        cast(sum(quarter_count) as int) as quarter_hours
    from {{ ref('int_calendar__day_parts') }}
    group by day
)

select
    days.day,
    days.month,
    cast(year(days.day) as int) as year,
    cast(weekofyear(days.day) as int) as iso_week,
    days.iso_weekday,
    days.holiday,
    days.is_working_day,
    days.has_normal_hours,
    lengths.quarter_hours,
    days.day between period.first_day and period.last_day as is_billed
from {{ ref('int_calendar__days') }} as days
inner join lengths on days.day = lengths.day
cross join {{ ref('stg_input__period') }} as period
