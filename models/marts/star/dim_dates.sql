{{ config(materialized='view') }}
{% set within_those_years = [
    'fct_charges', 'fct_invoice_lines', 'fct_journal', 'fct_lost_revenue_days', 'fct_invoice_checks',
] %}

with billed as (
    select
        min(first_day) as first_day,
        max(last_day) as last_day
    from {{ ref('int_reference__periods') }}
    where is_billed
),

referred as (
    {{ referred_to('dim_dates', within_those_years) }}
    union all
    select distinct month as value from {{ ref('fct_invoice_lines') }}
    union all
    select day as value from {{ ref('int_star__members') }}
    union all
    select {{ add_days('first_day', -397) }} as value from billed
    union all
    select {{ add_days('last_day', 7) }} as value from billed
),

years as (
    select
        min(year(referred.value)) as first_year,
        max(year(referred.value)) as last_year
    from referred
    inner join {{ ref('int_calendar__century') }} as century on referred.value = century.day
),

days as (
    select century.day
    from {{ ref('int_calendar__century') }} as century
    inner join years on year(century.day) between years.first_year and years.last_year
    union
    select value as day from referred
    where value is not null
)

select
    days.day,
    {{ month_start('days.day') }} as month,
    cast(year(days.day) as int) as year,
    cast(weekofyear(days.day) as int) as iso_week,
    century.iso_weekday,
    century.holiday,
    century.is_working_day,
    century.has_normal_hours,
    century.quarter_hours,
    days.day between billed.first_day and billed.last_day as is_billed
from days
cross join billed
left join {{ ref('int_calendar__century') }} as century on days.day = century.day
