select
    ean,
    min(day) as first_day,
    max(day) as last_day,
    min(source_id) as source_id
from {{ ref('int_readings__electricity_file_days') }}
where part_id != {{ stray_part() }}
group by ean
