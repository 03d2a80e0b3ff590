select
    gas_day,
    {{ month_start('gas_day') }} as month,
    part_id,
    part_first_day,
    part_last_day,
    count(*) as hour_count,
    cast(sum(count(*)) over (order by gas_day) as bigint) as hours_through_day
from {{ ref('int_calendar__gas_hours') }}
group by gas_day, part_id, part_first_day, part_last_day
