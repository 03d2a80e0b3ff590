-- The kWh, kvarh and peaks of each meter: from its readings, or from the monthly figures that replace them.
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

figures as (
    select * from {{ ref('int_electricity__monthly_usage') }}
    where is_used
),

replaced as (
    select distinct
        ean,
        month
    from figures
),

-- Figures replace the peaks of their month, also where that is one of many in a period before the billed ones.
measured as (
    select
        readings.row_id,
        readings.first_day,
        {% for total in ['quarters_read', 'wh', 'normal_wh', 'feed_in_wh', 'inductive_varh', 'capacitive_varh'] %}
        cast(sum(readings.{{ total }}) as bigint) as {{ total }},
        {% endfor %}
        bool_or(readings.is_hourly) as is_hourly,
        bool_or(readings.has_conflict) as has_conflict,
        max(readings.other_peak_w) as other_peak_w,
        {% for peak in ['peak', 'weighted_peak', 'counting_peak', 'first_year_peak'] %}
        max(case when replaced.ean is null then readings.{{ peak }} end) as {{ peak }},
        {% endfor %}
        max_by(readings.source_id, case when replaced.ean is null then readings.peak end) as source_id,
        max_by(readings.weighted_source_id, readings.weighted_peak) as weighted_source_id
    from {{ ref('int_electricity__meter_readings') }} as readings
    left join replaced on readings.ean = replaced.ean and readings.month = replaced.month
    group by readings.row_id, readings.first_day
),

from_readings as (
    select
        meters.*,
        coalesce(measured.quarters_read, 0) as quarters_read,
        cast(closing.through_day - opening.before_day as bigint) as quarters_expected,
        coalesce(measured.is_hourly, false) as is_hourly,
        coalesce(measured.has_conflict, false) as has_conflict,
        {{ is_beyond(
            unscaled('greatest(' ~ peak_value('measured.peak') ~ ', measured.other_peak_w)', 3),
            'meters.capacity_kva', 'meters'
        ) }} as is_impossible,
        {{ unscaled('measured.other_peak_w', 3) }} as other_peak_kw,
        {{ unscaled('measured.wh', 3) }} as kwh,
        {{ unscaled('case when measured.normal_wh > measured.wh then measured.wh else measured.normal_wh end', 3) }}
            as normal_kwh,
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
    left join quarters as opening on meters.first_day = opening.day
    left join quarters as closing on meters.last_day = closing.day
),

given as (
    select
        monthly.row_id,
        monthly.first_day,
        {% for name in ['kwh', 'normal_kwh', 'kvarh_inductive', 'kvarh_capacitive'] %}
        cast(sum(monthly.{{ name }}) as decimal(18, 3)) as {{ name }},
        {% endfor %}
        max(monthly.peak_kw) as peak_kw,
        {{ at_highest('monthly.peak_at', 'monthly.peak_kw', 'monthly.peak_at') }} as peak_at,
        max(monthly.weighted_peak_kw) as weighted_peak_kw,
        min(monthly.peak_at) as weighted_peak_at,
        max(case when monthly.from_day < meters.run_anniversary then monthly.peak_kw end) as first_year_peak_kw,
        {{ at_highest(
            'monthly.peak_at', 'case when monthly.from_day < meters.run_anniversary then monthly.peak_kw end',
            'monthly.peak_at'
        ) }} as first_year_peak_at,
        min(monthly.source_id) as source_id,
        bool_or(monthly.is_in_doubt) as is_in_doubt,
        bool_or(monthly.rests_on_invoice) as rests_on_invoice,
        min(monthly.places) as places
    from figures as monthly
    inner join meters on monthly.row_id = meters.row_id and monthly.first_day = meters.first_day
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
    'peak_at': ('takes_peak', 'peak_at'),
    'peak_source_id': ('takes_peak', 'source_id'),
    'weighted_peak_kw': ('is_monthly', 'weighted_peak_kw'),
    'weighted_peak_at': ('is_monthly', 'weighted_peak_at'),
    'weighted_peak_source_id': ('is_monthly', 'source_id'),
    'counting_peak_kw': ('takes_counting_peak', 'peak_kw'),
    'counting_peak_at': ('takes_counting_peak', 'peak_at'),
    'first_year_peak_kw': ('takes_first_year_peak', 'first_year_peak_kw'),
    'first_year_peak_at': ('takes_first_year_peak', 'first_year_peak_at'),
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
    combined.is_impossible and not combined.is_monthly as is_impossible,
    ((combined.has_conflict or combined.is_impossible) and not combined.is_monthly)
    or coalesce(given.is_in_doubt, false) as is_in_doubt,
    coalesce(given.rests_on_invoice, false) as rests_on_invoice,
    {% for name, (condition, figure) in instead.items() %}
    case when combined.{{ condition }} then given.{{ figure }} else combined.{{ name }} end as {{ name }},
    {% endfor %}
    combined.other_peak_kw,
    combined.feed_in_kwh
from combined
left join given on combined.row_id = given.row_id and combined.first_day = given.first_day
