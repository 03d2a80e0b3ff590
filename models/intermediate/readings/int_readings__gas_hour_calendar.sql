with slots as (
    select
        hours.hour_number,
        hours.gas_day,
        days.part_id,
        {{ days_between('days.part_first_day', 'days.gas_day') }} as day_in_part,
        row_number() over (partition by days.part_id order by hours.hour_number) - 1 as slot
    from {{ ref('int_calendar__hours') }} as hours
    inner join {{ ref('int_calendar__gas_days') }} as days on hours.gas_day = days.gas_day
)

select
    hour_number,
    gas_day,
    part_id,
    day_in_part,
    {{ moment_key('hour_number * 3600') }} as start_key,
    {{ countdown('hour_number * 4') }} as countdown,
    {{ slot_bits('slot') }}
from slots
