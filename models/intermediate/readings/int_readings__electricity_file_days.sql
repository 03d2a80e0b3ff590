-- The one pass over all readings. A file is reduced once, and its rows stay for as long as the file does.
{{ config(
    materialized='incremental',
    incremental_strategy='append',
    pre_hook="{{ forget_unwanted(ref('stg_input__files'), ['source_id']) }}"
) }}
{# Summing columns that no file has would add a tenth to the time. An aggregate that is not selected is not run. #}
{% set delivered = delivered_columns('electricity_readings') %}
{% set optional = {
    'stated_minutes': 'minutes', 'feed_in_wh': 'kwh_feed_in',
    'inductive_varh': 'kvarh_inductive', 'capacitive_varh': 'kvarh_capacitive',
} %}

with readings as (
    select * from {{ ref('stg_readings__electricity') }}
    where {{ unreduced_sources('electricity_readings') }}
),

reduced as (
    select
        readings.source_id,
        readings.ean,
        quarters.part_id,
        count(*) as reading_count,
        bit_or(quarters.early_bit) as early_slots,
        bit_or(quarters.late_bit) as late_slots,
        cast(sum(readings.minutes) as bigint) as stated_minutes,
        cast(sum(readings.wh) as bigint) as wh,
        cast(sum(readings.wh & quarters.in_standard) as bigint) as standard_wh,
        cast(sum(readings.wh & quarters.in_south) as bigint) as south_wh,
        cast(sum(readings.feed_in_wh) as bigint) as feed_in_wh,
        cast(sum(readings.inductive_varh) as bigint) as inductive_varh,
        cast(sum(readings.capacitive_varh) as bigint) as capacitive_varh,
        max({{ peak_code('readings.wh', 'quarters.countdown') }}) as highest,
        max((readings.wh * quarters.code_weight) | quarters.countdown) as highest_weighted
    from readings
    left join {{ ref('int_calendar__quarter_hours') }} as quarters on readings.start_key = quarters.start_key
    group by all
)

select
    reduced.source_id,
    reduced.ean,
    {{ part_of('reduced') }} as part_id,
    parts.day,
    reduced.reading_count,
    reduced.early_slots,
    reduced.late_slots,
    {% for total in ['stated_minutes'] + daily_totals() %}
    {{ 'cast(null as bigint)' if total in optional and optional[total] not in delivered else 'reduced.' ~ total }}
        as {{ total }},
    {% endfor %}
    reduced.highest,
    reduced.highest_weighted
from reduced
left join {{ ref('int_calendar__day_parts') }} as parts on reduced.part_id = parts.part_id
