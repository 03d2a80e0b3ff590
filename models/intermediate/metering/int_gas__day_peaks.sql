-- The highest hour of each gas day, in gas of the reference calorific value.
{{ config(materialized='view') }}

with measured as (
    select
        parts.ean,
        days.gas_day,
        case {{ days_between('days.part_first_day', 'days.gas_day') }}
            {% for name in day_peaks() %}
            when {{ loop.index0 }} then parts.{{ name }}
            {% endfor %}
        end as litres
    from {{ ref('int_readings__gas_parts') }} as parts
    inner join {{ ref('int_calendar__gas_days') }} as days on parts.part_id = days.part_id
    where
        not exists (
            select 1 from {{ ref('int_readings__gas_details') }} as details
            where details.ean = parts.ean and details.part_id = parts.part_id
        )
    union all
    select
        readings.ean,
        hours.gas_day,
        max(readings.litres) as litres
    from {{ ref('int_readings__gas_hours') }} as readings
    inner join {{ ref('int_readings__gas_hour_calendar') }} as hours on readings.hour_number = hours.hour_number
    where readings.is_usable
    group by readings.ean, hours.gas_day
),

corrections as (
    select
        peaks.row_id,
        peaks.month,
        min(peaks.mj_per_m3) as mj_per_m3,
        min(terms.reference_mj_per_m3) as reference_mj_per_m3
    from {{ ref('int_gas__peaks') }} as peaks
    inner join {{ ref('int_reference__terms') }} as terms
        on peaks.operator_key = terms.operator_key and peaks.terms_from = terms.valid_from
    group by peaks.row_id, peaks.month
)

select
    register.row_id,
    register.ean,
    register.holder,
    corrections.month,
    measured.gas_day,
    case
        when corrections.mj_per_m3 is null then {{ unscaled('measured.litres * 10', 4) }}
        else {{ reference_m3h('measured.litres', 'corrections.mj_per_m3', 'corrections.reference_mj_per_m3') }}
    end as peak_m3h
from measured
inner join {{ ref('int_gas__telemetry_register') }} as register
    on measured.ean = register.ean and {{ in_force('register', 'measured.gas_day') }}
inner join corrections
    on register.row_id = corrections.row_id and {{ month_start('measured.gas_day') }} = corrections.month
where measured.litres is not null
