-- The telemetry customers to advise, and the least that they may contract from their first billed day.
--
-- Rule works.contract_request: G 2.33 (2026: G 2.33; S 7.25-26)
-- Grain: one row per customer of a telemetry connection. `obstacle` says why it gets no advice.

with spells as (
    select
        row_id,
        min(first_day) as first_day,
        max(last_day) as last_day,
        max(peak_m3h) as peak_m3h,
        bool_or(hours_read < hours_expected and figures_from is null) as has_gaps,
        bool_or(figures_from is not null) as is_monthly,
        bool_or(has_conflict or lacks_calorific_value) as is_in_doubt,
        bool_or(peak_m3h is null) as is_unknown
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
        max_by(terms.gas_lowering_months, spells.first_day) as last_lowering_months,
        max_by(terms.advice_margin_percent, spells.first_day) as margin_percent,
        min(register.capacity_m3h) as capacity_m3h,
        bool_or(spells.has_gaps) as has_gaps,
        bool_and(register.has_remote_meter and not spells.is_monthly) as knows_days,
        case
            when bool_or(spells.is_in_doubt) then 'doubt'
            when bool_or(spells.is_unknown) then 'no_readings'
            when bool_or(spells.has_gaps and terms.advise_despite_gaps != 1) then 'gaps'
        end as obstacle_in_months,
        {{ listed(key_of([
            'register.operator_key', 'register.category', 'register.connection_type', 'register.capacity_m3h',
            'spells.first_day', 'spells.last_day',
        ])) }} as billed_as
    from spells
    inner join {{ ref('int_gas__telemetry_register') }} as register on spells.row_id = register.row_id
    inner join {{ ref('int_reference__terms') }} as terms
        on register.operator_key = terms.operator_key and {{ in_force('terms', 'spells.first_day') }}
    group by register.ean, register.holder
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
),

last_rises as (
    select
        tenures.row_id,
        max(compared.valid_from) as last_rise_day
    from tenures
    inner join compared on tenures.ean = compared.ean and tenures.holder = compared.holder
    where compared.is_rise and compared.valid_from <= tenures.last_day
    group by tenures.row_id
),

doubts as (
    select distinct tenures.row_id
    from tenures
    inner join {{ ref('int_gas__peaks') }} as peaks on tenures.ean = peaks.ean and tenures.holder = peaks.holder
    where peaks.is_peak_in_doubt and year(peaks.month) >= year(tenures.first_day)
)

select
    tenures.*,
    greatest(locked.previous_m3h, tenures.interruptible_m3h, 0) as least_m3h,
    case when tenures.margin_percent > 0 then {{ with_margin('tenures.peak_m3h', 'tenures.margin_percent') }} end
        as wanted_m3h,
    {{ add_months('last_rises.last_rise_day', 'tenures.last_lowering_months') }} as may_lower_from,
    case when doubts.row_id is not null then 'doubt' else tenures.obstacle_in_months end as obstacle
from tenures
left join locked on tenures.row_id = locked.row_id
left join last_rises on tenures.row_id = last_rises.row_id
left join doubts on tenures.row_id = doubts.row_id
