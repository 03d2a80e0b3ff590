{# Not a CTE, which DuckDB would copy whole for its three readers. #}
{% set file_days = ref('int_readings__electricity_file_days') %}

-- Cheap, and empty when each file covers its own days.
with parts_in_several_files as (
    select part_id
    from {{ file_days }}
    group by part_id
    having min(source_id) < max(source_id)
),

shared as (
    select
        ean,
        part_id
    from {{ file_days }}
    where part_id in (select parts_in_several_files.part_id from parts_in_several_files)
    group by all
    having count(*) > 1
)

select
    file_days.ean,
    file_days.part_id,
    file_days.day,
    cast(sum(file_days.reading_count) as bigint) as reading_count,
    bit_or(file_days.early_slots) as early_slots,
    bit_or(file_days.late_slots) as late_slots,
    {% for total in ['stated_minutes'] + daily_totals() %}
    cast(sum(file_days.{{ total }}) as bigint) as {{ total }},
    {% endfor %}
    max(file_days.highest) as highest,
    max(file_days.highest_weighted) as highest_weighted,
    max_by(file_days.source_id, file_days.highest) as source_id,
    max_by(file_days.source_id, file_days.highest_weighted) as weighted_source_id
from {{ file_days }} as file_days
inner join shared on file_days.ean = shared.ean and file_days.part_id = shared.part_id
group by all
