-- The highest hour of a telemetry connection, in gas of the reference calorific value.
--
-- Rule gas.telemetry_charges: G 2.32-35 (2026: 2.32-35)
-- Grain: one row per telemetry register row and month, and one per gas day with a day contract.

with given as (
    select * from {{ ref('int_gas__monthly_peaks') }}
    where is_used
),

reduced as (
    select
        row_id,
        month,
        day_m3h,
        case when day_m3h is not null then gas_day end as contract_day,
        cast(sum(hours_read) as bigint) as hours_read,
        max(conflicting_peak) as conflicting_peak,
        cast(sum(litres) as bigint) as litres,
        max(blocks.peak) as peak,
        {{ unscaled(peak_value('max(blocks.peak)'), 3) }} as measured_m3h,
        max_by(source_id, blocks.peak) as peak_source_id,
        max_by(gas_day, blocks.peak) as peak_day
    from {{ ref('int_gas__blocks') }} as blocks
    group by all
),

calorific as (
    select
        station,
        month,
        min(mj_per_m3) as mj_per_m3
    from {{ ref('stg_gas__calorific_values') }}
    group by station, month
    having min(mj_per_m3) = max(mj_per_m3) and not bool_or(is_faulty)
),

placed as (
    select
        reduced.*,
        register.ean,
        register.operator_key,
        register.contracted_m3h,
        register.has_remote_meter,
        register.station,
        register.holder,
        terms.valid_from as terms_from,
        terms.reference_mj_per_m3,
        register.capacity_m3h,
        terms.impossible_load_factor,
        case when register.has_remote_meter then calorific.mj_per_m3 end as mj_per_m3
    from reduced
    inner join {{ ref('stg_input__period') }} as period on reduced.month <= period.last_day
    inner join {{ ref('int_gas__telemetry_register') }} as register on reduced.row_id = register.row_id
    inner join {{ ref('int_reference__terms') }} as terms
        on register.operator_key = terms.operator_key and {{ in_force('terms', 'reduced.peak_day') }}
    left join calorific on register.station = calorific.station and reduced.month = calorific.month
),

-- G 2.35: the peak counts in gas of the reference calorific value.
corrected as (
    select
        *,
        case
            when station is null or not has_remote_meter then cast(measured_m3h as decimal(18, 4))
            else {{ reference_m3h(peak_value('peak'), 'mj_per_m3', 'reference_mj_per_m3') }}
        end as peak_m3h
    from placed
),

-- A slip in the calorific value, the annual use or a profile shows in the peak as a slip in a reading does.
judged as (
    select
        *,
        {{ is_beyond('greatest(measured_m3h, peak_m3h)', 'capacity_m3h', 'corrected') }} as is_impossible
    from corrected
)

select
    row_id,
    ean,
    holder,
    operator_key,
    terms_from,
    month,
    contract_day,
    contracted_m3h,
    day_m3h,
    hours_read,
    {{ unscaled('litres', 3) }} as m3,
    measured_m3h,
    mj_per_m3,
    peak_m3h,
    case when has_remote_meter then {{ peak_moment('peak') }} end as peak_at,
    peak_source_id,
    conflicting_peak is not null as has_conflict,
    is_impossible,
    coalesce(is_impossible or conflicting_peak = peak, false) as is_peak_in_doubt,
    cast(null as string) as figures_from
from judged
where
    not exists (
        select 1 from given
        where given.row_id = judged.row_id and given.month = judged.month
    )
union all
{% set is_impossible = is_beyond('given.peak_m3h', 'register.capacity_m3h') %}
select
    given.row_id,
    given.ean,
    register.holder,
    register.operator_key,
    terms.valid_from as terms_from,
    given.month,
    null as contract_day,
    register.contracted_m3h,
    null as day_m3h,
    0 as hours_read,
    null as m3,
    cast(given.peak_m3h as decimal(18, 3)) as measured_m3h,
    null as mj_per_m3,
    given.peak_m3h,
    {{ monthly_moment('given.first_day') }} as peak_at,
    given.source_id as peak_source_id,
    false as has_conflict,
    {{ is_impossible }} as is_impossible,
    given.has_conflict or given.shortfall is not null or {{ is_impossible }} as is_peak_in_doubt,
    given.places as figures_from
from given
inner join {{ ref('stg_input__period') }} as period on given.month <= period.last_day
inner join {{ ref('int_gas__telemetry_register') }} as register on given.row_id = register.row_id
inner join {{ ref('int_reference__terms') }} as terms
    on register.operator_key = terms.operator_key and {{ in_force('terms', 'given.first_day') }}
