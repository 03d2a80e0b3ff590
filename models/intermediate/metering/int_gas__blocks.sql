-- What each telemetry register row took, in blocks of one to four gas days with one contract.
--
-- Rule gas.standard_use: Stedin Tarieven- en vergoedingsregeling Gas 2010 1, 5.5
-- Grain: one row per telemetry register row and block of gas days, with peak codes.
{{ config(materialized='view') }}

with register as (
    select * from {{ ref('int_gas__telemetry_register') }}
),

days as (
    select * from {{ ref('int_calendar__gas_days') }}
),

measured as (
    select
        parts.ean,
        days.gas_day,
        parts.hours_read,
        cast(null as bigint) as conflicting_peak,
        parts.litres,
        parts.peak,
        parts.source_id
    from {{ ref('int_readings__gas_parts') }} as parts
    inner join days on parts.part_id = days.part_id and days.gas_day = days.part_first_day
    where
        not exists (
            select 1 from {{ ref('int_readings__gas_details') }} as details
            where details.ean = parts.ean and details.part_id = parts.part_id
        )
    union all
    select
        readings.ean,
        hours.gas_day,
        count(*) as hours_read,
        max(case
            when readings.rival_source_id is not null then {{ peak_code('readings.litres', 'hours.countdown') }}
        end) as conflicting_peak,
        cast(sum(readings.litres) as bigint) as litres,
        max({{ peak_code('readings.litres', 'hours.countdown') }}) as peak,
        max_by(readings.source_id, {{ peak_code('readings.litres', 'hours.countdown') }}) as source_id
    from {{ ref('int_readings__gas_hours') }} as readings
    inner join {{ ref('int_readings__gas_hour_calendar') }} as hours on readings.hour_number = hours.hour_number
    where readings.is_usable
    group by readings.ean, hours.gas_day
),

taken as (
    select
        register.row_id,
        measured.gas_day,
        measured.hours_read,
        measured.conflicting_peak,
        measured.litres,
        measured.peak,
        measured.source_id
    from measured
    inner join register on measured.ean = register.ean and {{ in_force('register', 'measured.gas_day') }}
    where register.has_remote_meter
    union all
    -- Without a remote meter, the peak follows profile G2C (Stedin's scheme, 5.5).
    select
        register.row_id,
        days.gas_day,
        days.hour_count as hours_read,
        null as conflicting_peak,
        null as litres,
        {{ peak_code(
            scaled(exact([('register.annual_m3', 3), ('fractions.highest_fraction', 10)], scale=3), 3), 0
        ) }} as peak,
        null as source_id
    from register
    inner join {{ ref('int_reference__gas_profile_days') }} as fractions
        on fractions.profile = 'G2C' and {{ in_force('register', 'fractions.gas_day') }}
    inner join days on fractions.gas_day = days.gas_day
    where not register.has_remote_meter and register.annual_m3 is not null
),

day_contracts as (
    select
        row_id,
        gas_day,
        cast(sum(capacity_m3h) as decimal(18, 4)) as day_m3h
    from {{ ref('int_gas__contract_days') }}
    group by row_id, gas_day
)

select
    taken.*,
    days.month,
    day_contracts.day_m3h
from taken
inner join days on taken.gas_day = days.gas_day
left join day_contracts on taken.row_id = day_contracts.row_id and taken.gas_day = day_contracts.gas_day
