-- One row per telemetry register row and month, and one for each gas day that has a day contract.
with reduced as (
    select
        row_id,
        month,
        day_m3h,
        case when day_m3h is not null then gas_day end as contract_day,
        cast(sum(hours_read) as bigint) as hours_read,
        max(conflicting_peak) as conflicting_peak,
        cast(sum(litres) as bigint) as litres,
        max(peak) as peak,
        max_by(source_id, peak) as source_id,
        max_by(gas_day, peak) as peak_day
    from {{ ref('int_gas__blocks') }}
    group by all
),

calorific as (
    select
        station,
        month,
        min(mj_per_m3) as mj_per_m3
    from {{ source('raw', 'gas_calorific_values') }}
    group by station, month
    having min(mj_per_m3) = max(mj_per_m3) and not bool_or(is_faulty)
),

corrected as (
    select
        reduced.*,
        register.ean,
        register.contracted_m3h,
        {{ holder_of('register.customer') }} as holder,
        terms.gas_overrun_threshold,
        register.has_remote_meter and {{ wide(peak_value('reduced.peak')) }} * 1000000000
        > {{ wide(scaled('register.capacity_m3h', 4)) }} * {{ scaled('terms.impossible_load_factor', 8) }}
            as is_impossible,
        register.contracted_m3h + coalesce(reduced.day_m3h, 0) as allowed_m3h,
        case
            when register.station is null or not register.has_remote_meter
                then {{ unscaled(peak_value('reduced.peak') ~ ' * 10', 4) }}
            else {{ exact(
                [peak_value('reduced.peak'), ('calorific.mj_per_m3', 4)],
                ['1000', ('terms.reference_mj_per_m3', 4)],
                scale=4
            ) }}
        end as peak_m3h,
        case when register.has_remote_meter then calorific.mj_per_m3 end as mj_per_m3,
        case when register.has_remote_meter then {{ peak_second('reduced.peak') }} end as peak_second
    from reduced
    inner join {{ ref('stg_input__period') }} as period on reduced.month <= period.last_day
    inner join {{ ref('int_gas__telemetry_register') }} as register on reduced.row_id = register.row_id
    inner join {{ ref('int_gas__terms') }} as terms
        on register.operator_key = terms.operator_key and {{ in_force('terms', 'reduced.peak_day') }}
    left join calorific on register.station = calorific.station and reduced.month = calorific.month
)

select
    *,
    {{ unscaled(peak_value('peak'), 3) }} as measured_m3h,
    conflicting_peak is not null as has_conflict,
    coalesce(is_impossible or conflicting_peak = peak, false) as is_peak_in_doubt,
    {{ is_gas_overrun('peak_m3h', 'allowed_m3h', 'gas_overrun_threshold') }} as is_overrun
from corrected
