select
    days.day,
    days.month,
    periods.first_day as period_start,
    periods.is_billed
from {{ ref('int_calendar__days') }} as days
inner join {{ ref('int_reference__periods') }} as periods on days.day between periods.first_day and periods.last_day
