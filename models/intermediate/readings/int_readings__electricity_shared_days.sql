with file_days as (
    {{ in_several_files(ref('int_readings__electricity_file_days')) }}
)

select
    ean,
    part_id,
    day,
    bit_or(early_slots) as early_slots,
    bit_or(late_slots) as late_slots,
    cast(sum(reading_count) as bigint) as reading_count,
    bit_or(lengths) as lengths,
    {% for total in daily_totals() %}
    cast(sum({{ total }}) as bigint) as {{ total }},
    {% endfor %}
    max(highest) as highest,
    max(highest_other) as highest_other,
    max(highest_weighted) as highest_weighted,
    max_by(file_days.source_id, file_days.highest) as source_id,
    max_by(file_days.source_id, file_days.highest_weighted) as weighted_source_id
from file_days
group by ean, part_id, day
