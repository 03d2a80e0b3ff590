-- dim_dates takes its days from here, so that it can follow an issue of any date without a refresh.
with extent as (
    select
        date '2000-01-01' as first_day,
        date '2099-12-31' as last_day
),

calendar as (
    {{ calendar_of('extent') }}
)

select
    *,
    -- The clock changes on the last Sunday of March and of October.
    case
        when iso_weekday = 7 and day(day) > 24 and month(day) = 3 then 92
        when iso_weekday = 7 and day(day) > 24 and month(day) = 10 then 100
        else 96
    end as quarter_hours
from calendar
