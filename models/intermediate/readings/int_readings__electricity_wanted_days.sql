{{ config(materialized='view') }}

with register as (
    select * from {{ ref('stg_electricity__connections') }}
    where ean in (select spans.ean from {{ ref('int_readings__electricity_file_spans') }} as spans)
),

own_hours as (
    select terms.*
    from {{ ref('int_reference__terms') }} as terms
    inner join {{ ref('normal_hours') }} as standard on standard.schedule = 'standard'
    where not exists (
        select 1 from {{ ref('normal_hours') }} as schedules
        where
            schedules.from_hour = coalesce(terms.normal_hours_from, standard.from_hour)
            and schedules.until_hour = coalesce(terms.normal_hours_until, standard.until_hour)
    )
),

spells as (
    select
        ean,
        valid_from,
        valid_to
    from register
    where
        coalesce(group_id, joined_to) is not null
        or ean in (select links.joined_to from {{ ref('stg_electricity__connections') }} as links)
    union all
    -- Whatever is LS, or may become so by a request, under hours that the reduction does not sum.
    select
        register.ean,
        greatest(register.valid_from, own_hours.valid_from, period.first_day) as valid_from,
        least(register.valid_to, own_hours.valid_to) as valid_to
    from register
    inner join own_hours on register.operator_key = own_hours.operator_key
    cross join {{ ref('stg_input__period') }} as period
    where
        register.contracted_kw <= own_hours.ls_limit_kw
        or coalesce(register.stated_category, register.grid_level) = 'LS'
        or register.ean in (select requests.ean from {{ ref('stg_works__change_requests') }} as requests)
    union all
    select
        ean,
        {{ day_of_second('first_second') }} as valid_from,
        {{ day_of_second('last_second') }} as valid_to
    from {{ ref('stg_electricity__exemptions') }}
    where first_second <= last_second
)

select distinct
    spells.ean,
    days.day
from spells
inner join {{ ref('int_calendar__days') }} as days on {{ in_force('spells', 'days.day') }}
