-- The days, and the holidays among them. They cover the readings, and reach back to a contract's last change.
--
-- Rule general.time: Begrippencode elektriciteit and Begrippencode gas 1.1 (2026: 1.1)
-- Grain: one row per day, with its holiday.

with extent as (
    select
        least(
            {{ add_months('min(period.first_day)', -13) }},
            {{ add_days(day_of_second('min(files.first_second)'), -7) }}
        ) as first_day,
        {{ add_days('greatest(max(period.last_day), ' ~ day_of_second('max(files.last_second)') ~ ')', 7) }} as last_day
    from {{ ref('stg_input__period') }} as period
    left join {{ ref('stg_input__files') }} as files on files.first_second is not null
),

calendar as (
    {{ calendar_of('extent') }}
)

select * from calendar
