-- Settles revisions and duplicates. An hourly reading becomes four quarter-hours of the same power.
{{ config(
    materialized='incremental',
    incremental_strategy='append',
    pre_hook="{{ forget_unwanted(ref('int_readings__electricity_details'), ['ean', 'part_id', 'version']) }}"
) }}

with pending as (
    {{ pending_readings(
        ref('int_readings__electricity_details'),
        ref('stg_readings__electricity'),
        ref('int_calendar__quarter_hours')
    ) }}
),

readings as (
    select
        *,
        start_microsecond % (60000000 * cast(coalesce(nullif(minutes, 0), 15) as bigint)) = 0
        and coalesce(minutes, 15) in (15, 60) as is_usable
    from pending
),

spacing as (
    select
        ean,
        part_id,
        max(quarter_number % 4) = 0 and min(quarter_number) < max(quarter_number) as is_hourly
    from readings
    where is_usable
    group by all
),

measured as (
    select
        readings.*,
        case when coalesce(readings.minutes = 60, spacing.is_hourly) then 1 else 4 end as per_hour
    from readings
    inner join spacing on readings.ean = spacing.ean and readings.part_id = spacing.part_id
    where readings.is_usable
),

spread as (
    select
        ean,
        part_id,
        version,
        source_id,
        source_row,
        revision,
        per_hour = 1 as is_hourly,
        wh * per_hour as watts,
        feed_in_wh * per_hour as feed_in_watts,
        inductive_varh * per_hour as inductive_var,
        capacitive_varh * per_hour as capacitive_var,
        {{ each_number('quarter_number', 'quarter_number + case when per_hour = 1 then 3 else 0 end') }}
            as quarter_number
    from measured
),

settled as (
    {{ settled_readings('spread', 'quarter_number', ['watts', 'feed_in_watts', 'inductive_var', 'capacitive_var']) }}
)

select
    ean,
    part_id,
    version,
    quarter_number,
    true as is_usable,
    is_hourly,
    watts,
    feed_in_watts,
    inductive_var,
    capacitive_var,
    source_id,
    source_row,
    rival_source_id,
    rival_source_row
from settled
union all
select
    ean,
    part_id,
    version,
    quarter_number,
    false as is_usable,
    false as is_hourly,
    null as watts,
    null as feed_in_watts,
    null as inductive_var,
    null as capacitive_var,
    source_id,
    source_row,
    null as rival_source_id,
    null as rival_source_row
from readings
where not is_usable
