{{ config(materialized='view') }}

select
    meters.group_id,
    readings.ean,
    {{ clock('readings.quarter_number * 900') }} as moment,
    {{ unscaled('greatest(readings.watts - coalesce(readings.feed_in_watts, 0), 0)', 3) }} as net_kw
from {{ ref('int_readings__electricity_loads') }} as readings
inner join {{ ref('int_electricity__meter_periods') }} as meters
    on readings.ean = meters.ean and readings.day = meters.first_day
where meters.group_row_id is not null
