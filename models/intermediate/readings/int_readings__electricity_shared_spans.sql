with file_spans as (
    {{ in_several_files(ref('int_readings__electricity_file_spans'), 'span_id') }}
)

select
    ean,
    span_id,
    bit_xor(marks) as marks,
    {{ merged_quantities('file_spans') }}
from file_spans
group by ean, span_id
