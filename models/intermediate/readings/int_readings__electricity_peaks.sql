-- A closed span lies within one month and one register row, so its peak can stand on its first day.
{{ config(materialized='view') }}

select
    ean,
    day,
    {{ unscaled(peak_value('counting_peak'), 3) }} as counting_peak_kw
from {{ ref('int_readings__electricity_days') }}
union all
-- A request is judged on a month's given peak only if the month has no readings.
select
    ean,
    month as day,
    peak_kw as counting_peak_kw
from {{ ref('int_readings__electricity_months') }} as months
where not exists (
    select 1 from {{ ref('int_readings__electricity_days') }} as readings
    where readings.ean = months.ean and {{ month_start('readings.day') }} = months.month
)
