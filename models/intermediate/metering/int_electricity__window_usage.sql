{{ config(materialized='view') }}

with windows as (
    select distinct time_window from {{ ref('time_windows') }}
)

select
    {{ own_case('readings.row_id') }} as case_id,
    readings.first_day,
    readings.month,
    windows.time_window,
    {{ unscaled(in_window('readings', 'windows.time_window'), 5) }} as window_kwh
from {{ ref('int_electricity__meter_readings') }} as readings
cross join windows
