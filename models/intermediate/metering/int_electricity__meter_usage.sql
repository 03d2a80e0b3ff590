-- The kWh, kvarh and peaks that each meter measured.
--
-- Rule electricity.low_hours: E 3.7.13, 3.7.14 (2026: 3.11, 3.13)
-- Grain: one row per register row and period, with what was measured in it.

with meters as (
    select
        meters.*,
        contracts.run_anniversary
    from {{ ref('int_electricity__meter_periods') }} as meters
    left join {{ ref('int_electricity__contract_periods') }} as contracts
        on meters.contract_row_id = contracts.contract_row_id and meters.first_day = contracts.first_day
),

-- The running count of quarter-hours gives any range of days its expected number in one subtraction.
quarters as (
    select
        day,
        sum(sum(quarter_count)) over (order by day) as through_day,
        sum(sum(quarter_count)) over (order by day) - sum(quarter_count) as before_day
    from {{ ref('int_calendar__day_parts') }}
    group by day
),

measured as (
    select
        meters.row_id,
        meters.first_day,
        {% for total in ['quarters_read'] + daily_totals() %}
        cast(sum(readings.{{ total }}) as bigint) as {{ total }},
        {% endfor %}
        bool_or(readings.is_hourly) as is_hourly,
        bool_or(readings.has_conflict) as has_conflict,
        max(readings.peak) as peak,
        max(readings.weighted_peak) as weighted_peak,
        max(readings.counting_peak) as counting_peak,
        max(case when readings.day < meters.run_anniversary then readings.counting_peak end) as first_year_peak,
        max_by(readings.source_id, readings.peak) as source_id,
        max_by(readings.weighted_source_id, readings.weighted_peak) as weighted_source_id
    from {{ ref('int_readings__electricity_days') }} as readings
    -- As a left join it comes first; DuckDB's own choice compares each row with all the periods of its meter.
    left join {{ ref('int_reference__period_days') }} as days on readings.day = days.day
    inner join meters
        on
            readings.ean = meters.ean
            and coalesce(days.period_start, readings.day) = meters.period_start
            and readings.day between meters.first_day and meters.last_day
    group by meters.row_id, meters.first_day
),

-- The reduction sums the two shipped schedules; an operator's own hours are summed from the quarter-hours.
own_hours as (
    select
        meters.row_id,
        meters.first_day,
        {{ energy_of(
            'case when readings.has_normal_hours and readings.clock_hour between meters.normal_from'
            ~ ' and meters.normal_until - 1 then readings.watts else 0 end'
        ) }} as normal_wh
    from {{ ref('int_readings__electricity_loads') }} as readings
    inner join meters on readings.ean = meters.ean and readings.day between meters.first_day and meters.last_day
    where meters.schedule is null and meters.is_billed and (meters.is_joint or meters.category = 'LS')
    group by meters.row_id, meters.first_day
)

select
    meters.*,
    coalesce(measured.quarters_read, 0) as quarters_read,
    cast(closing.through_day - opening.before_day as bigint) as quarters_expected,
    coalesce(measured.is_hourly, false) as is_hourly,
    coalesce(measured.has_conflict, false) as has_conflict,
    coalesce(measured.has_conflict or {{ peak_value('measured.peak') }} > meters.possible_kw * 1000, false)
        as is_in_doubt,
    {{ unscaled('measured.wh', 3) }} as kwh,
    {{ unscaled(
        "case meters.schedule when 'standard' then measured.standard_wh when 'south' then measured.south_wh"
        ~ ' else own_hours.normal_wh end', 3
    ) }} as normal_kwh,
    {{ unscaled('measured.feed_in_wh', 3) }} as feed_in_kwh,
    {{ unscaled('measured.inductive_varh', 3) }} as inductive_kvarh,
    {{ unscaled('measured.capacitive_varh', 3) }} as capacitive_kvarh,
    {{ unpacked('measured.peak', 'peak') }},
    measured.source_id as peak_source_id,
    {{ unpacked('measured.weighted_peak', 'weighted_peak', 5) }},
    measured.weighted_source_id as weighted_peak_source_id,
    {{ unpacked('measured.counting_peak', 'counting_peak') }},
    {{ unpacked('measured.first_year_peak', 'first_year_peak') }}
from meters
left join measured on meters.row_id = measured.row_id and meters.first_day = measured.first_day
left join own_hours on meters.row_id = own_hours.row_id and meters.first_day = own_hours.first_day
left join quarters as opening on meters.first_day = opening.day
left join quarters as closing on meters.last_day = closing.day
where meters.is_billed or measured.row_id is not null
