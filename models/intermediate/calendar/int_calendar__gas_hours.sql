-- A part is four gas days of one month, so that it has at most 97 hours.
with hours as (
    select
        hour_number,
        gas_day,
        cast(year(gas_day) * 1000 + month(gas_day) * 10 + {{ int_div('day(gas_day) - 1', 4) }} as int) as part_id
    from {{ ref('int_calendar__hours') }}
),

slots as (
    select
        *,
        row_number() over (partition by part_id order by hour_number) - 1 as slot,
        min(gas_day) over (partition by part_id) as part_first_day,
        max(gas_day) over (partition by part_id) as part_last_day
    from hours
)

select
    hour_number,
    gas_day,
    part_id,
    part_first_day,
    part_last_day,
    {{ moment_key('hour_number * 3600') }} as start_key,
    {{ countdown('hour_number * 4') }} as countdown,
    {{ slot_bits('slot') }}
from slots
