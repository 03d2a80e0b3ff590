{{ config(materialized='view') }}

{% for reduction in [ref('int_readings__gas_shared_parts'), ref('int_readings__gas_file_parts')] %}
select
    reduced.ean,
    reduced.part_id,
    reduced.reading_count as hours_read,
    {{ has_duplicates() }} or reduced.part_id = {{ stray_part() }} as is_suspect,
    reduced.litres,
    reduced.peak,
    reduced.source_id
from {{ reduction }} as reduced
{{ 'union all' if loop.first }}
{% endfor %}
where not exists (
    select 1 from {{ ref('int_readings__gas_shared_parts') }} as shared
    where shared.ean = reduced.ean and shared.part_id = reduced.part_id
)
