with file_days as (
    {{ in_several_files(ref('int_readings__electricity_file_days')) }}
)

select
    ean,
    part_id,
    day,
    bit_or(early_slots) as early_slots,
    bit_or(late_slots) as late_slots,
    {{ merged_quantities('file_days') }}
from file_days
group by ean, part_id, day
