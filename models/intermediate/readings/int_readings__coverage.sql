-- Readings that start at no interval have no day, so a meter with only those has none here.
with read_days as (
    select
        'electricity' as commodity,
        ean,
        day as first_day,
        day as last_day,
        source_id
    from {{ ref('int_readings__electricity_file_days') }}
    union all
    select
        'gas' as commodity,
        parts.ean,
        days.part_first_day as first_day,
        days.part_last_day as last_day,
        parts.source_id
    from {{ ref('int_readings__gas_file_parts') }} as parts
    left join {{ ref('int_calendar__gas_days') }} as days
        on parts.part_id = days.part_id and days.gas_day = days.part_first_day
)

select
    commodity,
    ean,
    min(first_day) as first_day,
    max(last_day) as last_day,
    min(source_id) as source_id
from read_days
group by commodity, ean
