{{ config(materialized='view') }}

with reduced as (
    {{ over_all_files(
        ref('int_readings__electricity_file_spans'),
        ref('int_readings__electricity_shared_spans'),
        ['marks'] + merged_columns(),
        'span_id'
    ) }}
)

select
    reduced.*,
    spans.first_part_id,
    spans.first_day,
    spans.last_day,
    -- A quarter-hour that is missing or read twice drops out of the marks. Several cancel out once in 2^60 times.
    coalesce(
        reduced.reading_count = spans.quarter_count
        and reduced.marks = spans.marks
        and reduced.lengths < {{ length_bit('hour') }},
        false
    ) as is_whole
from reduced
left join {{ ref('int_readings__span_calendar') }} as spans on reduced.span_id = spans.span_id
