-- Only the periods and weeks that are known to have a gap get this second look.
{{ config(materialized='view') }}

with gaps as (
    select
        ean,
        first_day,
        last_day
    from {{ ref('int_electricity__meter_usage') }}
    where is_billed and quarters_missing > 0 and contract_row_id is not null
    union all
    select
        contracts.account_id as ean,
        {{ add_days('weeks.week_end', -7) }} as first_day,
        weeks.week_end as last_day
    from {{ ref('int_electricity__contract_weeks') }} as weeks
    inner join {{ ref('int_electricity__contract_periods') }} as contracts
        on weeks.contract_row_id = contracts.contract_row_id and weeks.first_day = contracts.first_day
    where weeks.quarters_missing > 0 and contracts.is_weekly
),

readings as (
    select * from {{ ref('int_readings__electricity_days') }}
    where ean in (select gaps.ean from gaps)
)

select distinct
    gaps.ean,
    parts.day
from gaps
inner join {{ ref('int_calendar__day_parts') }} as parts on parts.day between gaps.first_day and gaps.last_day
left join readings on gaps.ean = readings.ean and parts.part_id = readings.part_id
where coalesce(readings.quarters_read, 0) < parts.quarter_count
