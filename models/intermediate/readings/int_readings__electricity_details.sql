-- The days whose single readings are needed: those that the reduction cannot vouch for, and those that a rule asks for.
{% set reductions = [ref('int_readings__electricity_file_days'), ref('int_readings__electricity_shared_days')] %}

with register as (
    select * from {{ ref('stg_electricity__connections') }}
    where ean in (select reduced.ean from {{ reductions[0] }} as reduced)
),

own_hours as (
    select terms.*
    from {{ ref('int_reference__terms') }} as terms
    inner join {{ normal_hours() }} as standard on standard.schedule = 'standard'
    where not exists (
        select 1 from {{ normal_hours() }} as schedules
        where
            schedules.from_hour = coalesce(terms.normal_hours_from, standard.from_hour)
            and schedules.until_hour = coalesce(terms.normal_hours_until, standard.until_hour)
    )
),

-- The register is read as it was given, because requests are judged on the readings.
asked as (
    select
        ean,
        valid_from,
        valid_to
    from register
    where
        coalesce(group_id, joined_to) is not null
        or ean in (select links.joined_to from {{ ref('stg_electricity__connections') }} as links)
    union all
    -- Whatever is LS, or may become so by a request, under normal hours that are no time window.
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
),

needed as (
    {% for reduction in reductions %}
    select
        ean,
        part_id
    from {{ reduction }} as reduced
    where
        {{ has_duplicates() }}
        or part_id = {{ stray_part() }}
        or (
            reading_count >= {{ half_hours_from() }}
            and {{ on_half_hours('reduced') }} and not {{ on_whole_hours('reduced') }}
        )
        or (
            lengths not in ({{ length_bit('unstated') }}, {{ length_bit('quarter') }})
            and not (lengths = {{ length_bit('hour') }} and {{ on_whole_hours('reduced') }})
        )
    union
    {% endfor %}
    select
        asked.ean,
        parts.part_id
    from asked
    inner join {{ ref('int_calendar__day_parts') }} as parts on {{ in_force('asked', 'parts.day') }}
)

select * from ({{ details_of('needed', reductions[0]) }}) as details
