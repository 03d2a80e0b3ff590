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
    span_id,
    -- The quarter-hours of a span are of one kind if they have one weight, and are normal hours in the same schedules.
    dense_rank() over (order by span_id, weight_percent, is_normal_standard, is_normal_south) as hour_kind_id,
    day,
    clock_hour,
    has_normal_hours,
    weight_percent,
    {{ countdown('quarter_number') }} as countdown,
    {{ moment_key('quarter_number * 900') }} as start_key,
    -- All bits or none: `wh & in_standard` is cheaper than a multiplication, which is checked for overflow.
    cast(case when is_normal_standard then -1 else 0 end as bigint) as in_standard,
    cast(case when is_normal_south then -1 else 0 end as bigint) as in_south,
    {{ random_bits('quarter_number') }} as mark,
    {{ slot_bits('slot') }}
from slots
