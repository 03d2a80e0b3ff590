-- Joined links peak on their summed offtake; a group on its summed offtake less feed-in (2026: 3.15.1b).
--
-- Rule electricity.group: 2026: E 3.1, 3.8, 3.15
-- Grain: one row per group or set of links and day part, with peak codes.

with summed as (
    select
        meters.contract_row_id,
        readings.part_id,
        readings.day,
        readings.countdown,
        readings.weight_percent,
        greatest(0, cast(sum(
            readings.watts - case when meters.group_row_id is null then 0 else coalesce(readings.feed_in_watts, 0) end
        ) as bigint)) as watts,
        bool_or(readings.is_peak_exempt) as is_peak_exempt,
        min_by(readings.source_id, readings.ean) as source_id
    from {{ ref('int_readings__electricity_loads') }} as readings
    inner join {{ ref('int_electricity__meter_periods') }} as meters
        on readings.ean = meters.ean and readings.day = meters.first_day
    where meters.is_joint and meters.contract_row_id is not null
    group by all
)

select
    contract_row_id,
    part_id,
    day,
    {{ peaks_of_quarter_hours() }}
from summed
group by contract_row_id, part_id, day
