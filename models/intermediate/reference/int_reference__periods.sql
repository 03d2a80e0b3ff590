-- Billed months are cut wherever a rate, parameter or VAT rate changes. History is cut at the last New Year only.
--
-- Rule general.lines: E 1.3.1; G 1.3 (2026: E 1.3; G 1.3)
-- Grain: one row per period in which no rate or parameter changes.

with billed as (
    select * from {{ ref('stg_input__period') }}
),

changes as (
    {{ change_days([
        ref('int_reference__tariffs'), ref('int_reference__parameters'), ref('vat_rates'), ref('derived_rates')
    ]) }}
    union
    -- A scenario that takes later rates must see their changes too.
    select {{ add_months('tariffs.day', '-12 * parameters.value') }} as day
    from ({{ change_days([ref('int_reference__tariffs')]) }}) as tariffs
    inner join {{ ref('int_reference__parameter_rows') }} as parameters
        on parameters.name = 'rate_years_ahead' and parameters.value != 0
    union
    select month as day from {{ ref('int_calendar__days') }}
),

starts as (
    select changes.day
    from changes
    inner join billed on changes.day between billed.first_day and billed.last_day
    union
    select {{ year_start('first_day') }} as day from billed
    union
    select {{ first_legal_day() }} as day
)

select
    starts.day as first_day,
    coalesce({{ add_days('lead(starts.day) over (order by starts.day)', -1) }}, billed.last_day) as last_day,
    {{ month_start('starts.day') }} as month,
    starts.day >= billed.first_day as is_billed
from starts
cross join billed
