-- The spans that a change cuts through, or of which a rule wants single readings. The register is read as it was given,
-- because requests are judged on the readings. A granted one starts with a month, which cuts no span.
{{ config(materialized='view') }}

with metered as (
    select distinct ean from {{ ref('int_readings__electricity_file_spans') }}
),

register as (
    select register.* from {{ ref('stg_electricity__connections') }} as register
    inner join metered on register.ean = metered.ean
),

changes as (
    {% for day in ['valid_from', add_days('valid_to', 1)] %}
    select
        ean,
        {{ day }} as day
    from register
    union all
    {% endfor %}
    select
        register.ean,
        {{ add_months('register.valid_from', 'terms.lowering_months') }} as day
    from register
    inner join {{ ref('int_reference__terms') }} as terms on register.operator_key = terms.operator_key
    where register.contracted_kw is not null and day(register.valid_from) > 1
    union all
    select
        metered.ean,
        periods.first_day as day
    from metered
    inner join {{ ref('int_reference__periods') }} as periods on periods.first_day > periods.month
),

-- The days whose midnight lies inside a span.
cuts as (
    select
        parts.day,
        parts.span_id
    from {{ ref('int_calendar__day_parts') }} as parts
    inner join {{ ref('int_readings__span_calendar') }} as spans on parts.span_id = spans.span_id
    where parts.day > spans.first_day
)

select
    changes.ean,
    cuts.span_id
from changes
inner join cuts on changes.day = cuts.day
union all
select
    wanted.ean,
    parts.span_id
from {{ ref('int_readings__electricity_wanted_days') }} as wanted
inner join {{ ref('int_calendar__day_parts') }} as parts on wanted.day = parts.day
