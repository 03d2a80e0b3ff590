-- The one pass over all readings. A file is reduced once, and its rows stay for as long as the file does.
-- Two masks per day show each gap and duplicate.
{{ config(
    materialized=kept_between_builds(),
    incremental_strategy='append',
    pre_hook="{{ forget_unwanted(ref('stg_input__files'), ['source_id']) }}"
) }}
{% set delivered = delivered_columns('electricity_readings') %}
{% set others = {
    'feed_in_wh': 'kwh_feed_in', 'inductive_varh': 'kvarh_inductive', 'capacitive_varh': 'kvarh_capacitive'
} %}
{% set has_others = others.values() | select('in', delivered) | list %}

with readings as (
    select * from {{ ref('stg_readings__electricity') }}
    where {{ unreduced_sources('electricity_readings') }}
),

-- Working out what no file has would add a tenth to the time.
reduced as (
    select
        readings.source_id,
        readings.ean,
        quarters.part_id,
        bit_or(quarters.early_bit) as early_slots,
        bit_or(quarters.late_bit) as late_slots,
        count(*) as reading_count,
        {% if 'minutes' in delivered or has_others %}
        bit_or(case
            when readings.wh is null then {{ length_bit('other') }}
            when readings.minutes is null then {{ length_bit('unstated') }}
            when readings.minutes = 15 then {{ length_bit('quarter') }}
            when readings.minutes = 60 then {{ length_bit('hour') }}
            else {{ length_bit('other') }}
        end) as lengths,
        max(greatest(readings.feed_in_wh, readings.inductive_varh, readings.capacitive_varh)) as highest_other,
        {% else %}
        {{ length_bit('unstated') }} as lengths,
        cast(null as bigint) as highest_other,
        {% endif %}
        cast(sum(readings.wh) as bigint) as wh,
        {% for total, column in others.items() %}
        cast({{ 'sum(readings.' ~ total ~ ')' if column in delivered else 'null' }} as bigint) as {{ total }},
        {% endfor %}
        {% for column in window_columns().values() %}
        cast(sum(readings.wh * quarters.{{ column }}) as bigint) as {{ column }},
        {% endfor %}
        max({{ peak_code('readings.wh', 'quarters.countdown') }}) as highest,
        max({{ peak_code('readings.wh * quarters.weight_percent', 'quarters.countdown') }}) as highest_weighted
    from readings
    left join {{ ref('int_readings__quarter_hour_calendar') }} as quarters on readings.start_key = quarters.start_key
    group by readings.source_id, readings.ean, quarters.part_id
)

select
    reduced.source_id,
    reduced.ean,
    {{ part_of('reduced') }} as part_id,
    parts.day,
    {% for name in ['early_slots', 'late_slots', 'reading_count', 'lengths', 'highest_other'] + daily_totals() %}
    reduced.{{ name }},
    {% endfor %}
    reduced.highest,
    reduced.highest_weighted
from reduced
left join {{ ref('int_calendar__day_parts') }} as parts on reduced.part_id = parts.part_id
