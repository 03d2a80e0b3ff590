-- The one pass over all readings. A file is reduced once, and its rows stay for as long as the file does.
{{ config(
    materialized=kept_between_builds(),
    incremental_strategy='append',
    pre_hook="{{ forget_unwanted(ref('stg_input__files'), ['source_id']) }}"
) }}

with readings as (
    select * from {{ ref('stg_readings__electricity') }}
    where {{ unreduced_sources('electricity_readings') }}
),

hour_kinds as (
    select distinct
        hour_kind_id,
        span_id,
        weight_percent,
        in_standard,
        in_south
    from {{ ref('int_readings__quarter_hour_calendar') }}
),

-- Normal hours and weights then apply to about seven rows a week, and not to each reading.
reduced as (
    select
        readings.source_id,
        readings.ean,
        quarters.hour_kind_id,
        bit_xor(quarters.mark) as marks,
        {{ reduced_quantities() }}
    from readings
    left join {{ ref('int_readings__quarter_hour_calendar') }} as quarters on readings.start_key = quarters.start_key
    group by readings.source_id, readings.ean, quarters.hour_kind_id
)

select
    reduced.source_id,
    reduced.ean,
    {{ part_of('hour_kinds', 'span_id') }} as span_id,
    bit_xor(reduced.marks) as marks,
    bit_or(reduced.lengths) as lengths,
    {% for total in ['reading_count', 'wh', 'feed_in_wh', 'inductive_varh', 'capacitive_varh'] %}
    cast(sum(reduced.{{ total }}) as bigint) as {{ total }},
    {% endfor %}
    max(reduced.highest) as highest,
    {{ timed_quantities(
        'hour_kinds', 'reduced.wh', peak_value('reduced.highest'), peak_countdown('reduced.highest')
    ) }}
from reduced
left join hour_kinds on reduced.hour_kind_id = hour_kinds.hour_kind_id
group by reduced.source_id, reduced.ean, hour_kinds.span_id
