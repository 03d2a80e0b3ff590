-- The one pass over all readings. A file is reduced once, and its rows stay for as long as the file does.
{{ config(
    materialized='incremental',
    incremental_strategy='append',
    pre_hook="{{ forget_unwanted(ref('stg_input__files'), ['source_id']) }}"
) }}

with readings as (
    select * from {{ ref('stg_readings__electricity') }}
    where {{ unreduced_sources('electricity_readings') }}
),

reduced as (
    select
        readings.source_id,
        readings.ean,
        quarters.span_id,
        bit_xor(quarters.mark) as marks,
        {{ reduced_quantities() }}
    from readings
    left join {{ ref('int_calendar__quarter_hours') }} as quarters on readings.start_key = quarters.start_key
    group by readings.source_id, readings.ean, quarters.span_id
)

select
    source_id,
    ean,
    {{ part_of('reduced', 'span_id') }} as span_id,
    marks,
    reading_count,
    lengths,
    {{ daily_totals() | join(', ') }},
    highest,
    highest_weighted
from reduced
