-- The one pass over all gas readings. A file is reduced once, and its rows stay for as long as the file does.
{{ config(
    materialized='incremental',
    incremental_strategy='append',
    pre_hook="{{ forget_unwanted(ref('stg_input__files'), ['source_id']) }}"
) }}

with readings as (
    select * from {{ ref('stg_readings__gas') }}
    where {{ unreduced_sources('gas_readings') }}
)

select
    readings.source_id,
    readings.ean,
    hours.part_id,
    count(*) as reading_count,
    bit_or(hours.early_bit) as early_slots,
    bit_or(hours.late_bit) as late_slots,
    max(readings.start_microsecond - hours.start_microsecond) as off_grid_microseconds,
    cast(sum(readings.litres) as bigint) as litres,
    max({{ peak_code('readings.litres', 'hours.countdown') }}) as peak
from readings
inner join {{ ref('int_calendar__gas_hours') }} as hours on readings.hour_number = hours.hour_number
group by all
