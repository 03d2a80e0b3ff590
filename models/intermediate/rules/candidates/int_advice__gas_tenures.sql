-- The telemetry customers who can be advised, and the least that they may contract from their first billed day.
--
-- Rule works.contract_request: G 2.33 (2026: G 2.33; S 7.25-26)
-- Grain: one row per customer of a telemetry connection with complete readings.

with spells as (
    select
        row_id,
        min(first_day) as first_day,
        max(last_day) as last_day,
        max(peak_m3h) as peak_m3h,
        bool_or(hours_read < hours_expected and figures_from is null) as has_gaps,
        bool_or(peak_m3h is null or has_conflict or lacks_calorific_value) as is_unknown
    from {{ ref('int_gas__months') }}
    group by row_id
),

tenures as (
    select
        register.ean,
        register.holder,
        min(spells.first_day) as first_day,
        max(spells.last_day) as last_day,
        cast(sum({{ day_count('spells.first_day', 'spells.last_day') }}) as int) as day_count,
        max_by(spells.row_id, spells.first_day) as row_id,
        max_by(register.category, spells.first_day) as category,
        max_by(register.contracted_m3h, spells.first_day) as contracted_m3h,
        max(spells.peak_m3h) as peak_m3h,
        max(register.interruptible_m3h) as interruptible_m3h,
        min_by(terms.gas_lowering_months, spells.first_day) as lowering_months,
        {{ listed(key_of([
            'register.operator_key', 'register.category', 'register.connection_type', 'register.capacity_m3h',
            'spells.first_day', 'spells.last_day',
        ])) }} as billed_as
    from spells
    inner join {{ ref('int_gas__telemetry_register') }} as register on spells.row_id = register.row_id
    inner join {{ ref('int_reference__terms') }} as terms
        on register.operator_key = terms.operator_key and {{ in_force('terms', 'spells.first_day') }}
    group by register.ean, register.holder
    having not bool_or(spells.is_unknown or (spells.has_gaps and terms.advise_despite_gaps != 1))
),

compared as (
    select
        ean,
        valid_from,
        contracted_m3h,
        holder,
        lag(holder) over by_start = holder and lag(contracted_m3h) over by_start < contracted_m3h as is_rise
    from {{ ref('int_gas__telemetry_register') }}
    window by_start as (partition by ean order by valid_from)
),

-- No lowering soon after a rise, for as long as 2.33(3a) barred that.
locked as (
    select
        tenures.row_id,
        max_by(compared.contracted_m3h, compared.valid_from) as previous_m3h
    from tenures
    inner join compared
        on
            tenures.ean = compared.ean
            and tenures.holder = compared.holder
            and tenures.first_day > compared.valid_from
    group by tenures.row_id
    having bool_or(
        compared.is_rise and tenures.first_day < {{ add_months('compared.valid_from', 'tenures.lowering_months') }}
    )
)

select
    tenures.*,
    greatest(locked.previous_m3h, tenures.interruptible_m3h, 0) as least_m3h
from tenures
left join locked on tenures.row_id = locked.row_id
where not exists (
    select 1 from {{ ref('int_gas__peaks') }} as peaks
    where
        peaks.ean = tenures.ean and peaks.holder = tenures.holder and peaks.is_peak_in_doubt
        and year(peaks.month) >= year(tenures.first_day)
)
