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
),

from_readings as (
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
),

-- Before the billed months, one period has many months.
given as (
    select
        monthly.row_id,
        monthly.first_day,
        {% for name in ['kwh', 'normal_kwh', 'kvarh_inductive', 'kvarh_capacitive'] %}
        cast(sum(monthly.{{ name }}) as decimal(18, 3)) as {{ name }},
        {% endfor %}
        max(monthly.peak_kw) as peak_kw,
        {{ at_highest('monthly.peak_second', 'monthly.peak_kw', 'monthly.peak_second') }} as peak_second,
        max(monthly.weighted_peak_kw) as weighted_peak_kw,
        min(monthly.peak_second) as weighted_peak_second,
        max(case when monthly.from_day < meters.run_anniversary then monthly.peak_kw end) as first_year_peak_kw,
        {{ at_highest(
            'monthly.peak_second', 'case when monthly.from_day < meters.run_anniversary then monthly.peak_kw end',
            'monthly.peak_second'
        ) }} as first_year_peak_second,
        min(monthly.source_id) as source_id,
        bool_or(monthly.is_in_doubt) as is_in_doubt,
        min(monthly.places) as places
    from {{ ref('int_electricity__monthly_usage') }} as monthly
    inner join meters on monthly.row_id = meters.row_id and monthly.first_day = meters.first_day
    where monthly.is_used
    group by monthly.row_id, monthly.first_day
),

combined as (
    select
        from_readings.*,
        {% for peak, own in [('peak', 'peak'), ('counting_peak', 'peak'), ('first_year_peak', 'first_year_peak')] %}
        coalesce(
            (given.row_id is not null and from_readings.is_billed)
            or given.{{ own }}_kw > coalesce(from_readings.{{ peak }}_kw, -1),
            false
        ) as takes_{{ peak }},
        {% endfor %}
        given.row_id is not null and from_readings.is_billed as is_monthly
    from from_readings
    left join given on from_readings.row_id = given.row_id and from_readings.first_day = given.first_day
    where from_readings.is_billed or from_readings.quarters_read > 0 or given.row_id is not null
)

{% set instead = {
    'kwh': ('is_monthly', 'kwh'),
    'normal_kwh': ('is_monthly', 'normal_kwh'),
    'inductive_kvarh': ('is_monthly', 'kvarh_inductive'),
    'capacitive_kvarh': ('is_monthly', 'kvarh_capacitive'),
    'peak_kw': ('takes_peak', 'peak_kw'),
    'peak_second': ('takes_peak', 'peak_second'),
    'peak_source_id': ('takes_peak', 'source_id'),
    'weighted_peak_kw': ('is_monthly', 'weighted_peak_kw'),
    'weighted_peak_second': ('is_monthly', 'weighted_peak_second'),
    'weighted_peak_source_id': ('is_monthly', 'source_id'),
    'counting_peak_kw': ('takes_counting_peak', 'peak_kw'),
    'counting_peak_second': ('takes_counting_peak', 'peak_second'),
    'first_year_peak_kw': ('takes_first_year_peak', 'first_year_peak_kw'),
    'first_year_peak_second': ('takes_first_year_peak', 'first_year_peak_second'),
} %}

select
    combined.run_anniversary,
    {% for column in adapter.get_columns_in_relation(ref('int_electricity__meter_periods')) if execute %}
    combined.{{ column.name }},
    {% endfor %}
    combined.quarters_read,
    combined.quarters_expected,
    case when combined.is_monthly then 0 else combined.quarters_expected - combined.quarters_read end
        as quarters_missing,
    case when combined.is_monthly then given.places end as figures_from,
    combined.is_hourly and not combined.is_monthly as is_hourly,
    combined.has_conflict and not combined.is_monthly as has_conflict,
    (combined.is_in_doubt and not combined.is_monthly) or coalesce(given.is_in_doubt, false) as is_in_doubt,
    {% for name, (condition, figure) in instead.items() %}
    case when combined.{{ condition }} then given.{{ figure }} else combined.{{ name }} end as {{ name }},
    {% endfor %}
    combined.feed_in_kwh
from combined
left join given on combined.row_id = given.row_id and combined.first_day = given.first_day
