-- A part is four gas days of one month, so that it has at most 97 hours.
with days as (
    select
        gas_day,
        cast(year(gas_day) * 1000 + month(gas_day) * 10 + {{ int_div('day(gas_day) - 1', 4) }} as int) as part_id,
        count(*) as hour_count
    from {{ ref('int_calendar__hours') }}
    group by gas_day
)

select
    gas_day,
    {{ month_start('gas_day') }} as month,
    part_id,
    min(gas_day) over (partition by part_id) as part_first_day,
    max(gas_day) over (partition by part_id) as part_last_day,
    hour_count,
    cast(sum(hour_count) over (order by gas_day) as bigint) as hours_through_day
from days
