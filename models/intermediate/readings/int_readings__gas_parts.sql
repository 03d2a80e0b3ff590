select
    ean,
    part_id,
    cast(sum(reading_count) as bigint) as hours_read,
    sum(reading_count) > bit_count(bit_or(early_slots)) + bit_count(bit_or(late_slots))
    or part_id = {{ stray_part() }} as is_suspect,
    cast(sum(litres) as bigint) as litres,
    max(peak) as peak,
    max_by(source_id, peak) as source_id
from {{ ref('int_readings__gas_file_parts') }}
group by ean, part_id
