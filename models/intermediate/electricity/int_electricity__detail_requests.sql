{{ config(materialized='view') }}

with spells as (
    select
        ean,
        first_day,
        last_day
    from {{ ref('int_electricity__meter_periods') }}
    where is_joint or (is_billed and schedule is null and category = 'LS')
    union all
    select
        ean,
        {{ day_of_second('first_second') }} as first_day,
        {{ day_of_second('last_second') }} as last_day
    from {{ ref('stg_electricity__exemptions') }}
    where first_second <= last_second
),

days as (
    select
        ean,
        first_day,
        {{ each_number(0, days_between('first_day', 'last_day')) }} as later
    from spells
)

select distinct
    ean,
    {{ add_days('first_day', 'later') }} as day
from days
