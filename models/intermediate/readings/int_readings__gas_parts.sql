{{ config(materialized='view') }}

with reduced as (
    {{ over_all_files(
        ref('int_readings__gas_file_parts'),
        ref('int_readings__gas_shared_parts'),
        ['reading_count', 'early_slots', 'late_slots', 'litres', 'peak', 'source_id'] + day_peaks()
    ) }}
)

select
    ean,
    part_id,
    reading_count as hours_read,
    {{ has_duplicates() }} or part_id = {{ stray_part() }} as is_suspect,
    litres,
    {{ day_peaks() | join(', ') }},
    peak,
    source_id
from reduced
