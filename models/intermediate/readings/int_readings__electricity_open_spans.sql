-- The spans that are needed day by day: those without exactly their quarter-hours, and those that a rule asks for.
with needed as (
    select
        ean,
        span_id
    from {{ ref('int_readings__electricity_spans') }}
    where not is_whole
    union
    select
        ean,
        span_id
    from {{ ref('int_readings__electricity_cut_spans') }}
)

select
    file_spans.ean,
    file_spans.span_id,
    file_spans.source_id
from {{ ref('int_readings__electricity_file_spans') }} as file_spans
inner join needed on file_spans.ean = needed.ean and file_spans.span_id = needed.span_id
