-- A closed span lies within one month and one register row, so its peak can stand on its first day.
{{ config(materialized='view') }}

select
    ean,
    day,
    {{ unscaled(peak_value('counting_peak'), 3) }} as counting_peak_kw
from {{ ref('int_readings__electricity_days') }}
