-- Only for contracts at a level that has the 600-hour tariff, or whose grid level has it.
with weekly_levels as (
    select category from {{ ref('electricity_levels') }}
    where carriers = 'peak'
),

meters as (
    select
        meters.contract_row_id,
        meters.ean,
        meters.first_day,
        meters.last_day,
        meters.capacity_kva,
        meters.impossible_load_factor
    from {{ ref('int_electricity__meter_periods') }} as meters
    inner join {{ ref('int_electricity__contract_periods') }} as contracts
        on meters.contract_row_id = contracts.contract_row_id and meters.first_day = contracts.first_day
    where
        contracts.category in (select weekly_levels.category from weekly_levels)
        or contracts.grid_level in (select weekly_levels.category from weekly_levels)
),

parts as (
    select parts.* from {{ ref('int_calendar__day_parts') }} as parts
    inner join {{ ref('stg_input__period') }} as period on parts.week_end between period.first_day and period.last_day
),

expected as (
    select
        periods.first_day,
        periods.last_day,
        parts.week_end,
        sum(parts.quarter_count) as quarter_count
    from (
        select distinct
            first_day,
            last_day
        from meters
    ) as periods
    inner join parts on parts.day between periods.first_day and periods.last_day
    group by periods.first_day, periods.last_day, parts.week_end
),

measured as (
    select
        meters.ean,
        meters.first_day,
        parts.week_end,
        sum(readings.quarters_read) as quarters_read,
        bool_or(readings.has_conflict) as has_conflict,
        bool_or({{ is_beyond(unscaled(peak_value('readings.peak'), 3), 'meters.capacity_kva', 'meters') }})
            as is_impossible,
        max(coalesce(joint.peak, readings.peak)) as peak,
        max(coalesce(joint.weighted_peak, readings.weighted_peak)) as weighted_peak,
        max_by(coalesce(joint.source_id, readings.source_id), coalesce(joint.peak, readings.peak)) as source_id,
        max_by(
            coalesce(joint.weighted_source_id, readings.weighted_source_id),
            coalesce(joint.weighted_peak, readings.weighted_peak)
        ) as weighted_source_id
    from {{ ref('int_readings__electricity_days') }} as readings
    inner join meters on readings.ean = meters.ean and readings.day between meters.first_day and meters.last_day
    inner join parts on readings.part_id = parts.part_id
    left join {{ ref('int_electricity__joint_peaks') }} as joint
        on meters.contract_row_id = joint.contract_row_id and readings.part_id = joint.part_id
    group by meters.ean, meters.first_day, parts.week_end
)

select
    meters.contract_row_id,
    meters.first_day,
    expected.week_end,
    cast(sum(expected.quarter_count - coalesce(measured.quarters_read, 0)) as bigint) as quarters_missing,
    coalesce(bool_or(measured.has_conflict), false) as has_conflict,
    coalesce(bool_or(measured.has_conflict or measured.is_impossible), false) as is_in_doubt,
    {{ unpacked('max(measured.peak)', 'peak') }},
    max_by(measured.source_id, measured.peak) as peak_source_id,
    {{ unpacked('max(measured.weighted_peak)', 'weighted_peak', 5) }},
    max_by(measured.weighted_source_id, measured.weighted_peak) as weighted_peak_source_id
from meters
inner join expected on meters.first_day = expected.first_day and meters.last_day = expected.last_day
left join measured
    on meters.ean = measured.ean and meters.first_day = measured.first_day and expected.week_end = measured.week_end
group by meters.contract_row_id, meters.first_day, expected.week_end
