-- A second pass, over the open spans only. Two masks per day show each gap and duplicate.
{{ config(
    materialized=kept_between_builds(),
    incremental_strategy='append',
    pre_hook="{{ forget_unwanted(ref('int_readings__electricity_open_spans'), ['ean', 'span_id', 'source_id']) }}"
) }}
{% set open_spans, key = ref('int_readings__electricity_open_spans'), ['ean', 'span_id', 'source_id'] %}

with pending as (
    {{ pending_rows(open_spans, key) }}
),

other_quarters as (
    select start_key from {{ ref('int_readings__quarter_hour_calendar') }}
    where span_id not in (select pending.span_id from pending)
),

-- The join with `pending` decides. These two filters only spare it most rows.
readings as (
    select * from {{ ref('stg_readings__electricity') }} as candidates
    where
        {{ pending_sources(open_spans, key) }}
        and not exists (
            select 1 from other_quarters
            where other_quarters.start_key = candidates.start_key
        )
        and exists (
            select 1 from pending
            where pending.ean = candidates.ean and pending.source_id = candidates.source_id
        )
),

reduced as (
    select
        pending.source_id,
        pending.ean,
        pending.span_id,
        quarters.part_id,
        bit_or(quarters.early_bit) as early_slots,
        bit_or(quarters.late_bit) as late_slots,
        {{ reduced_quantities() }},
        {{ timed_quantities('quarters', 'readings.wh', 'readings.wh', 'quarters.countdown') }}
    from readings
    left join {{ ref('int_readings__quarter_hour_calendar') }} as quarters on readings.start_key = quarters.start_key
    inner join pending
        on
            readings.source_id = pending.source_id
            and readings.ean = pending.ean
            and {{ part_of('quarters', 'span_id') }} = pending.span_id
    group by pending.source_id, pending.ean, pending.span_id, quarters.part_id
)

select
    reduced.source_id,
    reduced.ean,
    reduced.span_id,
    {{ part_of('reduced') }} as part_id,
    parts.day,
    {% for name in ['early_slots', 'late_slots', 'reading_count', 'lengths'] + daily_totals() %}
    reduced.{{ name }},
    {% endfor %}
    reduced.highest,
    reduced.highest_weighted
from reduced
left join {{ ref('int_calendar__day_parts') }} as parts on reduced.part_id = parts.part_id
