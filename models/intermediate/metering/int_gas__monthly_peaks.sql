-- A month's given gas peak on the register rows of that month. It counts where the readings are not complete.
--
-- Rule general.monthly_quantities: no article
-- Grain: one row per telemetry register row and month with a given peak.


with given as (
    select
        ean,
        month,
        max(peak_m3h) as peak_m3h,
        min(peak_m3h) < max(peak_m3h) as has_conflict,
        min(source_id) as source_id,
        {{ listed(place('peaks')) }} as places
    from {{ ref('stg_gas__peaks') }} as peaks
    where not is_faulty
    group by ean, month
),

placed as (
    select
        given.*,
        register.row_id,
        register.has_remote_meter,
        greatest(register.valid_from, given.month) as first_day,
        least(register.valid_to, last_day(given.month)) as last_day,
        count(*) over (partition by given.ean, given.month) > 1 as has_register_change
    from given
    inner join {{ ref('int_gas__telemetry_register') }} as register
        on given.ean = register.ean and {{ overlaps('register', 'given.month', 'last_day(given.month)') }}
),

readings as (
    select
        row_id,
        month,
        sum(hours_read) as hours_read
    from {{ ref('int_gas__blocks') }}
    where row_id in (select placed.row_id from placed)
    group by row_id, month
),

with_day_contracts as (
    select distinct
        row_id,
        month
    from {{ ref('int_gas__contract_days') }}
)

select
    placed.row_id,
    placed.ean,
    placed.month,
    placed.first_day,
    placed.peak_m3h,
    placed.has_conflict,
    placed.source_id,
    placed.places,
    not coalesce(
        placed.has_remote_meter
        and readings.hours_read >= closing.hours_through_day - opening.hours_through_day + opening.hour_count,
        false
    ) as is_used,
    case
        when placed.has_register_change then 'The register changes inside the month, which needs hourly readings'
        when with_day_contracts.row_id is not null then 'A day contract has its own peak, which needs hourly readings'
    end as shortfall
from placed
left join readings on placed.row_id = readings.row_id and placed.month = readings.month
left join with_day_contracts on placed.row_id = with_day_contracts.row_id and placed.month = with_day_contracts.month
left join {{ ref('int_calendar__gas_days') }} as opening on placed.first_day = opening.gas_day
left join {{ ref('int_calendar__gas_days') }} as closing on placed.last_day = closing.gas_day
