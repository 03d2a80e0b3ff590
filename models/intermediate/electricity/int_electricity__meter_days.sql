{{ config(materialized='view') }}
{% set totals = daily_totals() %}
{% set reduced = ['ean', 'part_id', 'day', 'reading_count', 'early_slots', 'late_slots', 'stated_minutes',
    'highest', 'highest_weighted', 'source_id'] + totals %}

with shared_days as (
    select * from {{ ref('int_readings__electricity_shared_days') }}
),

reductions as (
    select
        {{ reduced | join(', ') }},
        source_id as weighted_source_id
    from {{ ref('int_readings__electricity_file_days') }} as file_days
    where
        not exists (
            select 1 from shared_days
            where shared_days.ean = file_days.ean and shared_days.part_id = file_days.part_id
        )
    union all
    select
        {{ reduced | join(', ') }},
        weighted_source_id
    from shared_days
),

plain_days as (
    select
        *,
        case
            when coalesce(stated_minutes = 60 * reading_count, reading_count > 1 and {{ on_whole_hours('reductions') }})
                then 1
            else 4
        end as per_hour
    from reductions
    where not exists (
        select 1 from {{ ref('int_readings__electricity_details') }} as details
        where details.ean = reductions.ean and details.part_id = reductions.part_id
    )
)

select
    ean,
    part_id,
    day,
    reading_count * (5 - per_hour) as quarters_read,
    per_hour = 1 as is_hourly,
    false as has_conflict,
    {{ totals | join(', ') }},
    {{ peak_times('highest', 'per_hour') }} as peak,
    {{ peak_times('highest', 'per_hour') }} as counting_peak,
    {{ peak_times('highest_weighted', 'per_hour') }} as weighted_peak,
    source_id,
    weighted_source_id
from plain_days
union all
select
    ean,
    part_id,
    day,
    count(*) as quarters_read,
    bool_or(is_hourly) as is_hourly,
    bool_or(has_conflict) as has_conflict,
    {{ energy_of('watts') }} as wh,
    {{ energy_of('watts & in_standard') }} as standard_wh,
    {{ energy_of('watts & in_south') }} as south_wh,
    {{ energy_of('feed_in_watts') }} as feed_in_wh,
    {{ energy_of('inductive_var') }} as inductive_varh,
    {{ energy_of('capacitive_var') }} as capacitive_varh,
    {{ peaks_of_quarter_hours() }}
from {{ ref('int_electricity__quarter_hours') }}
group by all
