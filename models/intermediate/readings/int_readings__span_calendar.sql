select
    span_id,
    min(part_id) as first_part_id,
    min(day) as first_day,
    max(day) as last_day,
    count(*) as quarter_count,
    bit_xor(mark) as marks
from {{ ref('int_readings__quarter_hour_calendar') }}
group by span_id
