-- The operator assesses and answers a gas request within a number of working days.
--
-- Rule works.category_request: G 2.23, 2.29 (2026: 2.23, 2.29)
-- Grain: one row per request, with the days by which the operator must assess and answer it.
{{ config(materialized='view') }}

with requests as (
    select * from {{ ref('int_requests__outcomes') }}
),

ahead as (
    select
        received_on,
        {{ each_number(1, 'cast(2 * working_days + 7 as int)') }} as later
    from (
        select
            received_on,
            max(greatest(assessment_working_days, answer_working_days)) as working_days
        from requests
        where answer_working_days is not null
        group by received_on
    ) as received
),

days as (
    select
        received_on,
        {{ add_days('received_on', 'later') }} as day
    from ahead
),

holidays as (
    {{ holidays_among('days') }}
),

working_days as (
    select
        days.received_on,
        days.day,
        row_number() over (partition by days.received_on order by days.day) as place
    from days
    left join holidays on days.day = holidays.day
    where ({{ day_number('days.day') }} + 3) % 7 < 5 and holidays.day is null
)

select
    requests.*,
    assessment.day as assess_by,
    answer.day as answer_by
from requests
left join working_days as assessment
    on requests.received_on = assessment.received_on and requests.assessment_working_days = assessment.place
left join working_days as answer
    on requests.received_on = answer.received_on and requests.answer_working_days = answer.place
