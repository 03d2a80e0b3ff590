{{ config(materialized='view') }}

with quarters as (
    select
        *,
        {{ each_number(0, 3) }} as quarter_of_hour
    from {{ ref('int_calendar__hours') }}
),

slots as (
    select
        *,
        hour_number * 4 + quarter_of_hour as quarter_number,
        hour_of_day * 4 + quarter_of_hour as slot
    from quarters
)

select
    quarter_number,
    part_id,
    day,
    clock_hour,
    has_normal_hours,
    weight_percent,
    {{ countdown('quarter_number') }} as countdown,
    case when is_normal_standard then 1 else 0 end as in_standard,
    case when is_normal_south then 1 else 0 end as in_south,
    -- A day has at most 100 quarter-hours. Each has a bit of its own in one of two masks.
    case when slot < 52 then {{ two_to_the('slot') }} else 0 end as early_bit,
    case when slot >= 52 then {{ two_to_the('slot - 52') }} else 0 end as late_bit
from slots
