{{ config(materialized='view') }}

with spells as (
    select
        ean,
        kind,
        {{ each_number(int_div('first_second', 900), int_div('last_second', 900)) }} as quarter_number
    from {{ ref('stg_electricity__exemptions') }}
    where first_second <= last_second
),

exempt as (
    select
        ean,
        quarter_number,
        bool_or(kind = 'peak') as is_peak_exempt,
        bool_or(kind = 'reactive') as is_reactive_requested
    from spells
    group by all
)

select
    readings.ean,
    readings.part_id,
    readings.quarter_number,
    readings.is_hourly,
    readings.watts,
    readings.feed_in_watts,
    readings.source_id,
    readings.rival_source_id is not null as has_conflict,
    quarters.day,
    quarters.clock_hour,
    quarters.has_normal_hours,
    {% for column in window_columns().values() %}
    quarters.{{ column }},
    {% endfor %}
    quarters.weight_percent,
    quarters.countdown,
    coalesce(exempt.is_peak_exempt, false) as is_peak_exempt,
    -- Reactive energy that the operator asked for is free (Tarievencode elektriciteit 3.9.3b).
    case when exempt.is_reactive_requested then 0 else readings.inductive_var end as inductive_var,
    case when exempt.is_reactive_requested then 0 else readings.capacitive_var end as capacitive_var
from {{ ref('int_readings__electricity_quarter_hours') }} as readings
inner join {{ ref('int_readings__quarter_hour_calendar') }} as quarters
    on readings.quarter_number = quarters.quarter_number
left join exempt on readings.ean = exempt.ean and readings.quarter_number = exempt.quarter_number
where readings.is_usable
