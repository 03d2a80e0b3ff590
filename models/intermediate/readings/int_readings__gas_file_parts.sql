-- The one pass over all gas readings. A file is reduced once, and its rows stay for as long as the file does.
{{ config(
    materialized=kept_between_builds(),
    incremental_strategy='append',
    pre_hook="{{ forget_unwanted(ref('stg_input__files'), ['source_id']) }}"
) }}

with readings as (
    select * from {{ ref('stg_readings__gas') }}
    where {{ unreduced_sources('gas_readings') }}
),

reduced as (
    select
        readings.source_id,
        readings.ean,
        hours.part_id,
        count(*) as reading_count,
        bit_or(hours.early_bit) as early_slots,
        bit_or(hours.late_bit) as late_slots,
        cast(sum(readings.litres) as bigint) as litres,
        {% for name in day_peaks() %}
        max(case when hours.day_in_part = {{ loop.index0 }} then readings.litres end) as {{ name }},
        {% endfor %}
        max({{ peak_code('readings.litres', 'hours.countdown') }}) as peak
    from readings
    left join {{ ref('int_readings__gas_hour_calendar') }} as hours on readings.start_key = hours.start_key
    group by all
)

select
    source_id,
    ean,
    {{ part_of('reduced') }} as part_id,
    reading_count,
    early_slots,
    late_slots,
    litres,
    {{ day_peaks() | join(', ') }},
    peak
from reduced
