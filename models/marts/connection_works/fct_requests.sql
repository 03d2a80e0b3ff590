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
    requests.request_id,
    requests.ean,
    requests.commodity,
    operators.operator,
    requests.kind,
    case when requests.kind = 'category' then 'works.category_request' else 'works.contract_request' end as rule_id,
    requests.received_on,
    cast(requests.value_before as decimal(18, 4)) as capacity_before,
    cast(requests.asked_value as decimal(18, 4)) as capacity_asked,
    requests.outcome,
    case requests.outcome
        when 'invalid' then coalesce(requests.problem, 'A cell cannot be read; see the findings')
        when 'refused' then requests.refusal
        when 'pending' then 'It meets the conditions, and waits for completed_on'
        else 'It meets the conditions' || case
            when requests.first_day > requests.earliest_day
                then ', and waits after the rise of ' || {{ as_text('requests.rise_day') }}
            else ''
        end
    end as reason,
    case when requests.outcome = 'granted' then requests.first_day end as effective_on,
    assessment.day as assess_by,
    answer.day as answer_by,
    requests.answered_on
from requests
left join {{ ref('int_billing__operators') }} as operators on requests.operator_key = operators.operator_key
left join working_days as assessment
    on requests.received_on = assessment.received_on and requests.assessment_working_days = assessment.place
left join working_days as answer
    on requests.received_on = answer.received_on and requests.answer_working_days = answer.place
