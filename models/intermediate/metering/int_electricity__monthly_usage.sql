-- A month's given figures on the periods of its meter. They count where the readings are not complete.
--
-- Rule general.monthly_quantities: no article
-- Grain: one row per meter period and month with given figures.
{% set month = 'partition by ean, month' %}

with months as (
    select * from {{ ref('int_readings__electricity_months') }}
),

readings as (
    select
        ean,
        {{ month_start('day') }} as month,
        sum(quarters_read) as quarters_read,
        {{ unscaled('sum(wh)', 3) }} as kwh,
        {{ unscaled(peak_value('max(peak)'), 3) }} as peak_kw
    from {{ ref('int_readings__electricity_days') }}
    where ean in (select months.ean from months)
    group by ean, {{ month_start('day') }}
),

quarters as (
    select
        {{ month_start('day') }} as month,
        day,
        sum(quarter_count) as quarter_count
    from {{ ref('int_calendar__day_parts') }}
    group by day
),

placed as (
    select
        months.*,
        meters.row_id,
        meters.operator_key,
        meters.is_joint,
        meters.capacity_kva,
        meters.impossible_load_factor,
        -- With the hour that the autumn's change of clock may add.
        24 * {{ day_count('months.first_day', 'months.last_day') }} + 1 as hour_count,
        meters.first_day as period_first_day,
        greatest(meters.first_day, months.month) as from_day,
        least(meters.last_day, last_day(months.month)) as to_day,
        contracts.is_weekly,
        contracts.lowering_asked_on is not null and months.peak_kw > contracts.contracted_kw
        and {{ month_start(add_days('contracts.run_anniversary', -1)) }} = months.month
        and day(contracts.run_anniversary) > 1 as is_window_unclear,
        (months.is_total_kwh_invoiced and levels.carriers != 'peak')
        or (months.is_peak_kw_invoiced and levels.carriers != 'energy_by_hours') as rests_on_invoice,
        levels.carriers,
        levels.is_weighted and terms.peak_weighting = 1 and not contracts.is_offshore as is_weighted
    from months
    inner join {{ ref('int_electricity__meter_periods') }} as meters
        on months.ean = meters.ean and meters.first_day <= last_day(months.month) and months.month <= meters.last_day
    inner join {{ ref('int_electricity__contract_periods') }} as contracts
        on meters.contract_row_id = contracts.contract_row_id and meters.first_day = contracts.first_day
    inner join {{ ref('electricity_levels') }} as levels on contracts.category = levels.category
    inner join {{ ref('int_reference__terms') }} as terms
        on contracts.operator_key = terms.operator_key and contracts.terms_from = terms.valid_from
),

whole as (
    select
        ean,
        month,
        min(operator_key) as operator_key,
        min(from_day) as from_day,
        max(to_day) as to_day,
        sum({{ day_count('from_day', 'to_day') }}) as day_count,
        min(row_id) != max(row_id) as has_register_change
    from placed
    group by ean, month
),

expected as (
    select
        whole.ean,
        whole.month,
        sum(quarters.quarter_count) as quarter_count
    from whole
    inner join quarters on whole.month = quarters.month and quarters.day between whole.from_day and whole.to_day
    group by whole.ean, whole.month
),

rate_changes as (
    select distinct
        operator_key,
        {{ month_start('day') }} as month
    from (
        {% for day in ['valid_from', add_days('valid_to', 1)] %}
        select
            operator_key,
            {{ day }} as day
        from {{ ref('int_reference__tariffs') }}
        where {{ is_energy('component') }}
        {{ 'union all' if not loop.last }}
        {% endfor %}
    ) as changes
    where day(day) != 1
),

exempt as (
    select distinct
        ean,
        {{ month_start(day_of_second('first_second')) }} as month
    from {{ ref('stg_electricity__exemptions') }}
),

judged as (
    select
        placed.*,
        readings.kwh as read_kwh,
        readings.peak_kw as read_peak_kw,
        whole.day_count,
        {{ day_count('placed.from_day', 'placed.to_day') }} as own_days,
        coalesce(readings.quarters_read >= expected.quarter_count, false) as has_complete_readings,
        -- An invoice may fill the gaps, but only with what fits in them. It has whole kWh and kW.
        coalesce(
            placed.rests_on_invoice and (
                readings.kwh > placed.kwh + 1 or readings.peak_kw >= placed.peak_kw + 1
                or 4 * (placed.kwh - readings.kwh - 1)
                > (expected.quarter_count - readings.quarters_read) * (coalesce(placed.peak_kw, readings.peak_kw) + 1)
                or (placed.peak_kw >= readings.peak_kw + 1 and placed.peak_kw - 1 > 4 * (placed.kwh - readings.kwh + 1))
            ),
            false
        ) as is_contradicted,
        case
            when {{ is_beyond('greatest(placed.peak_kw, placed.weighted_peak_kw)', 'placed.capacity_kva', 'placed') }}
                then 'The peak is more than the connection can carry'
            when {{ is_beyond(
                'greatest(placed.kwh, placed.kvarh_inductive, placed.kvarh_capacitive)',
                'placed.capacity_kva * placed.hour_count', 'placed'
            ) }} then 'The kWh or kvarh are more than the connection can carry in that month'
            when placed.kwh > (placed.peak_kw + 1) * placed.hour_count
                then 'The kWh are more than the peak can have delivered in that month'
            when placed.weighted_peak_kw >= placed.peak_kw + 1 then 'The weighted peak is above the peak'
        end as impossibility,
        case
            when placed.is_joint then 'A group or joined link peaks on its sum, which needs quarter-hours'
            when placed.is_weekly then 'The 600-hour tariff has weekly peaks, which need quarter-hours'
            when whole.has_register_change then 'The register changes inside the month, which needs quarter-hours'
            when placed.first_day > whole.from_day or placed.last_day < whole.to_day
                then 'They cover a part of the month; give the whole month'
            when rate_changes.month is not null and placed.carriers != 'peak'
                then 'A kWh rate changes inside the month, which needs quarter-hours'
            when exempt.ean is not null then 'An exempt spell can only be taken out of quarter-hours'
            when placed.is_window_unclear
                then 'The twelve months after a request to lower end inside the month, so the day of the peak counts'
            when placed.kwh is null and placed.carriers != 'peak' then 'This category needs kwh; give it'
            when placed.peak_kw is null and placed.carriers != 'energy_by_hours'
                then 'This category needs peak_kw; give it'
            when placed.weighted_peak_kw is null and placed.is_weighted
                then 'This category needs weighted_peak_kw; give it'
        end as shortfall
    from placed
    inner join whole on placed.ean = whole.ean and placed.month = whole.month
    left join readings on placed.ean = readings.ean and placed.month = readings.month
    left join expected on placed.ean = expected.ean and placed.month = expected.month
    left join rate_changes on whole.operator_key = rate_changes.operator_key and placed.month = rate_changes.month
    left join exempt on placed.ean = exempt.ean and placed.month = exempt.month
),

running as (
    select
        *,
        sum(own_days) over ({{ month }} order by from_day) as days_so_far
    from judged
)

select
    row_id,
    period_first_day as first_day,
    ean,
    month,
    not has_complete_readings and not is_contradicted and not is_joint as is_used,
    has_complete_readings,
    is_contradicted,
    rests_on_invoice,
    impossibility,
    shortfall,
    has_conflict,
    has_conflict or shortfall is not null or impossibility is not null as is_in_doubt,
    places,
    source_id,
    kwh as month_kwh,
    read_kwh,
    read_peak_kw,
    -- Each period takes the step in the rounded running total, so that together they make the month exactly.
    {% for name in ['kwh', 'normal_kwh', 'kvarh_inductive', 'kvarh_capacitive'] %}
    {{ exact([(name, 3), 'days_so_far'], ['day_count'], scale=3) }}
    - {{ exact([(name, 3), 'days_so_far - own_days'], ['day_count'], scale=3) }} as {{ name }},
    {% endfor %}
    peak_kw,
    weighted_peak_kw,
    {{ monthly_moment('from_day') }} as peak_at,
    from_day
from running
