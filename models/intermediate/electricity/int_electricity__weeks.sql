-- The weeks of the 600-hour tariff, from Monday 06:00 to Monday 06:00, that end in a billed month.
with parts as (
    select * from {{ ref('int_electricity__weekly_parts') }}
),

readings as (
    select * from {{ ref('int_electricity__meter_days') }}
    where ean in (select parts.ean from parts)
),

measured as (
    select
        parts.*,
        parts.quarter_count - coalesce(readings.quarters_read, 0) as quarters_missing,
        {% for name in ['peak', 'weighted_peak', 'source_id', 'weighted_source_id'] %}
        coalesce(joint.{{ name }}, readings.{{ name }}) as {{ name }},
        {% endfor %}
        readings.has_conflict,
        {{ peak_value('readings.peak') }} > parts.possible_kw * 1000 as is_impossible
    from parts
    left join readings on parts.ean = readings.ean and parts.part_id = readings.part_id
    left join {{ ref('int_electricity__joint_peaks') }} as joint
        on parts.contract_row_id = joint.contract_row_id and parts.part_id = joint.part_id
)

select
    case_id,
    account_id,
    holder,
    week_end,
    {{ month_start('week_end') }} as month,
    {% for name in ['pattern_id', 'is_advice', 'operator_key', 'category', 'capacity_kva', 'is_offshore'] %}
    max_by({{ name }}, part_id) as {{ name }},
    {% endfor %}
    cast(sum(quarters_missing) as bigint) as quarters_missing,
    coalesce(bool_or(has_conflict), false) as has_conflict,
    coalesce(bool_or(has_conflict or is_impossible), false) as is_in_doubt,
    max(peak) as peak,
    max(weighted_peak) as weighted_peak,
    max_by(source_id, peak) as source_id,
    max_by(weighted_source_id, weighted_peak) as weighted_source_id
from measured
group by case_id, account_id, holder, week_end
