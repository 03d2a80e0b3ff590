{{ config(materialized='view') }}
{% set totals = daily_totals() %}

with reductions as (
    {{ over_all_files(
        ref('int_readings__electricity_file_days'),
        ref('int_readings__electricity_shared_days'),
        [
            'day', 'early_slots', 'late_slots', 'reading_count', 'lengths', 'highest', 'highest_weighted',
            'highest_other', 'source_id', 'weighted_source_id'
        ] + totals
    ) }}
),

plain as (
    select
        *,
        case
            when lengths = {{ length_bit('hour') }} then 1
            when lengths = {{ length_bit('unstated') }} and reading_count > 1 and {{ on_whole_hours('reductions') }}
                then 1
            else 4
        end as per_hour
    from reductions
    where
        not exists (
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
    highest_other * per_hour as other_peak_w,
    {{ peak_times('highest', 'per_hour') }} as peak,
    {{ peak_times('highest', 'per_hour') }} as counting_peak,
    {{ peak_times('highest_weighted', 'per_hour') }} as weighted_peak,
    source_id,
    weighted_source_id
from plain
union all
select
    ean,
    part_id,
    day,
    count(watts) as quarters_read,
    bool_or(is_hourly) as is_hourly,
    bool_or(has_conflict) as has_conflict,
    {{ energy_of('watts') }} as wh,
    {{ energy_of('feed_in_watts') }} as feed_in_wh,
    {{ energy_of('inductive_var') }} as inductive_varh,
    {{ energy_of('capacitive_var') }} as capacitive_varh,
    {% for column in window_columns().values() %}
    {{ energy_of('watts * ' ~ column) }} as {{ column }},
    {% endfor %}
    max(greatest(feed_in_watts, inductive_var, capacitive_var)) as other_peak_w,
    {{ peaks_of_quarter_hours() }}
from {{ ref('int_readings__electricity_loads') }}
group by all
