with file_parts as (
    {{ in_several_files(ref('int_readings__gas_file_parts')) }}
)

select
    ean,
    part_id,
    cast(sum(reading_count) as bigint) as reading_count,
    bit_or(early_slots) as early_slots,
    bit_or(late_slots) as late_slots,
    cast(sum(litres) as bigint) as litres,
    {% for name in day_peaks() %}
    max({{ name }}) as {{ name }},
    {% endfor %}
    max(peak) as peak,
    max_by(file_parts.source_id, file_parts.peak) as source_id
from file_parts
group by ean, part_id
