select
    part_id,
    day,
    week_end,
    count(*) * 4 as quarter_count
from {{ ref('int_calendar__hours') }}
group by all
