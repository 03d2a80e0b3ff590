-- The peaks on which requests are judged. As on the bill, a table's figure replaces the readings of a month with gaps.
{{ config(materialized='view') }}

with readings as (
    select
        *,
        {{ month_start('day') }} as month
    from {{ ref('int_readings__electricity_days') }}
    where ean in (select requests.ean from {{ ref('stg_works__change_requests') }} as requests)
),

quarters as (
    select
        {{ month_start('day') }} as month,
        sum(quarter_count) as quarter_count
    from {{ ref('int_calendar__day_parts') }}
    group by {{ month_start('day') }}
),

figures as (
    select
        months.ean,
        months.month,
        months.peak_kw
    from {{ ref('int_readings__electricity_months') }} as months
    left join readings on months.ean = readings.ean and months.month = readings.month
    left join quarters on months.month = quarters.month
    group by months.ean, months.month, months.peak_kw, months.is_peak_kw_invoiced
    having
        count(readings.ean) = 0
        or (sum(readings.quarters_read) < min(quarters.quarter_count) and not months.is_peak_kw_invoiced)
)

select
    ean,
    day,
    {{ unscaled(peak_value('counting_peak'), 3) }} as counting_peak_kw
from readings
where
    not exists (
        select 1 from figures
        where figures.ean = readings.ean and figures.month = readings.month
    )
union all
select
    ean,
    month as day,
    peak_kw as counting_peak_kw
from figures
