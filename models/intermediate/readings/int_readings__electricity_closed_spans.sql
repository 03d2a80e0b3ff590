{{ config(materialized='view') }}

select * from {{ ref('int_readings__electricity_spans') }} as spans
where not exists (
    select 1 from {{ ref('int_readings__electricity_open_spans') }} as opened
    where opened.ean = spans.ean and opened.span_id = spans.span_id
)
