{{ config(materialized='view') }}

with changes as (
    {% for day in ['first_day', add_days('last_day', 1)] %}
    select
        ean,
        {{ day }} as day
    from {{ ref('int_electricity__meter_periods') }}
    union all
    {% endfor %}
    select
        meters.ean,
        contracts.run_anniversary as day
    from {{ ref('int_electricity__contract_periods') }} as contracts
    inner join {{ ref('int_electricity__meter_periods') }} as meters
        on contracts.contract_row_id = meters.contract_row_id and contracts.first_day = meters.first_day
    where contracts.run_anniversary between contracts.first_day and contracts.last_day
),

-- The days whose midnight lies inside a span.
cuts as (
    select
        parts.day,
        parts.span_id
    from {{ ref('int_calendar__day_parts') }} as parts
    inner join {{ ref('int_calendar__spans') }} as spans on parts.span_id = spans.span_id
    where parts.day > spans.first_day
)

select
    changes.ean,
    cuts.span_id
from changes
inner join cuts on changes.day = cuts.day
union all
select
    requests.ean,
    parts.span_id
from {{ ref('int_electricity__detail_requests') }} as requests
inner join {{ ref('int_calendar__day_parts') }} as parts on requests.day = parts.day
