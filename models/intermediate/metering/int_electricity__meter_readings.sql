-- The reduced days of each meter, summed. Before the billed months, one period has many months.
--
-- Rule electricity.low_hours: E 3.7.13, 3.7.14 (2026: 3.11, 3.13)
-- Grain: one row per register row, period and month with readings, with energy in Wh and peak codes.

with meters as (
    select
        meters.*,
        contracts.run_anniversary
    from {{ ref('int_electricity__meter_periods') }} as meters
    left join {{ ref('int_electricity__contract_periods') }} as contracts
        on meters.contract_row_id = contracts.contract_row_id and meters.first_day = contracts.first_day
),

summed as (
    select
        meters.row_id,
        meters.first_day,
        days.month,
        {% for total in ['quarters_read'] + daily_totals() %}
        cast(sum(readings.{{ total }}) as bigint) as {{ total }},
        {% endfor %}
        bool_or(readings.is_hourly) as is_hourly,
        bool_or(readings.has_conflict) as has_conflict,
        max(readings.other_peak_w) as other_peak_w,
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
    group by meters.row_id, meters.first_day, days.month
),

-- An operator's own normal hours are no time window, and are summed from the quarter-hours.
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
    summed.*,
    meters.ean,
    case
        when meters.schedule is null then own_hours.normal_wh
        else {{ int_div(in_window('summed', 'meters.schedule') ~ ' + 50', 100) }}
    end as normal_wh
from summed
inner join meters on summed.row_id = meters.row_id and summed.first_day = meters.first_day
left join own_hours on summed.row_id = own_hours.row_id and summed.first_day = own_hours.first_day
