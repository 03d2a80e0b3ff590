-- What the reduction needs to know of each quarter-hour, with its weight in each time window as a percentage.
--
-- Rule electricity.low_hours: E 3.7.13, 3.7.14 (2026: 3.11, 3.13)
-- Grain: one row per quarter-hour.

with hours as (
    select
        hours.hour_number,
        hours.part_id,
        hours.day,
        hours.clock_hour,
        hours.hour_of_day,
        hours.has_normal_hours,
        {% for name, column in window_columns().items() %}
        cast(coalesce(
            max(case when windows.time_window = '{{ name }}' then {{ scaled('windows.weight', 2) }} end), 0
        ) as bigint) as {{ column }},
        {% endfor %}
        cast(hours.weight_percent as bigint) as weight_percent
    from {{ ref('int_calendar__hours') }} as hours
    left join {{ ref('time_windows') }} as windows
        on
            hours.clock_hour between windows.from_hour and windows.until_hour - 1
            and (hours.has_normal_hours or windows.days = 'all')
            and (month(hours.day) - windows.first_month + 12) % 12
            <= (windows.last_month - windows.first_month + 12) % 12
            and {{ in_force('windows', 'hours.day') }}
    group by all
),

quarters as (
    select
        *,
        {{ each_number(0, 3) }} as quarter_of_hour
    from hours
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
    {% for column in window_columns().values() %}
    {{ column }},
    {% endfor %}
    {{ countdown('quarter_number') }} as countdown,
    {{ moment_key('quarter_number * 900') }} as start_key,
    {{ slot_bits('slot') }}
from slots
