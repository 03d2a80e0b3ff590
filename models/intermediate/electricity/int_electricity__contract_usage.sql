with meters as (
    select * from {{ ref('int_electricity__meter_usage') }}
),

energy as (
    select
        contract_row_id,
        first_day,
        cast(sum(wh) as bigint) as wh,
        cast(sum(normal_wh) as bigint) as normal_wh,
        cast(sum(quarters_expected - quarters_read) as bigint) as quarters_missing,
        bool_or(is_in_doubt) as is_in_doubt,
        bool_or(is_hourly) as is_hourly
    from meters
    group by contract_row_id, first_day
),

peaks as (
    select
        contract_row_id,
        first_day,
        peak,
        weighted_peak,
        counting_peak,
        first_year_peak,
        source_id,
        weighted_source_id
    from meters
    where not is_joint
    union all
    select
        contract_row_id,
        day as first_day,
        max(peak) as peak,
        max(weighted_peak) as weighted_peak,
        max(counting_peak) as counting_peak,
        null as first_year_peak,
        max_by(source_id, peak) as source_id,
        max_by(weighted_source_id, weighted_peak) as weighted_source_id
    from {{ ref('int_electricity__joint_peaks') }}
    group by contract_row_id, day
)

select
    contracts.*,
    levels.overrun_reach,
    energy.wh,
    energy.normal_wh,
    energy.quarters_missing,
    energy.is_in_doubt,
    energy.is_hourly,
    peaks.peak,
    peaks.weighted_peak,
    peaks.counting_peak,
    peaks.source_id,
    peaks.weighted_source_id,
    case
        when not contracts.is_joint then peaks.first_year_peak
        when contracts.first_day < contracts.run_anniversary then peaks.counting_peak
    end as first_year_peak,
    contracts.has_max_600_hours and levels.carriers = 'peak' as is_weekly,
    {{ no_rise_reason('contracts', 'levels') }} as no_rise_reason
from {{ ref('int_electricity__contract_periods') }} as contracts
inner join {{ ref('electricity_levels') }} as levels on contracts.category = levels.category
left join energy on contracts.contract_row_id = energy.contract_row_id and contracts.first_day = energy.first_day
left join peaks on contracts.contract_row_id = peaks.contract_row_id and contracts.first_day = peaks.first_day
