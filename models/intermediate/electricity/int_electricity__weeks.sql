-- The weeks of the 600-hour tariff, from Monday 06:00 to Monday 06:00, that end in a billed month.
with weekly as (
    select * from {{ ref('int_electricity__contract_usage') }}
    where is_weekly
),

parts as (
    select
        weekly.contract_row_id,
        weekly.account_id,
        weekly.holder,
        weekly.operator_key,
        weekly.category,
        weekly.capacity_kva,
        weekly.is_offshore,
        weekly.is_joint,
        meters.ean,
        parts.part_id,
        parts.week_end,
        parts.quarter_count
    from weekly
    inner join {{ ref('int_electricity__meter_periods') }} as meters
        on weekly.contract_row_id = meters.contract_row_id and weekly.first_day = meters.first_day
    inner join {{ ref('int_calendar__day_parts') }} as parts on parts.day between weekly.first_day and weekly.last_day
    inner join {{ ref('stg_input__period') }} as period on parts.week_end between period.first_day and period.last_day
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
        readings.has_conflict
    from parts
    left join readings on parts.ean = readings.ean and parts.part_id = readings.part_id
    left join {{ ref('int_electricity__joint_peaks') }} as joint
        on parts.contract_row_id = joint.contract_row_id and parts.part_id = joint.part_id
)

select
    account_id,
    holder,
    week_end,
    {{ month_start('week_end') }} as month,
    {% for name in ['contract_row_id', 'operator_key', 'category', 'capacity_kva', 'is_offshore'] %}
    max_by({{ name }}, part_id) as {{ name }},
    {% endfor %}
    cast(sum(quarters_missing) as bigint) as quarters_missing,
    coalesce(bool_or(has_conflict), false) as has_conflict,
    max(peak) as peak,
    max(weighted_peak) as weighted_peak,
    max_by(source_id, peak) as source_id,
    max_by(weighted_source_id, weighted_peak) as weighted_source_id
from measured
group by account_id, holder, week_end
