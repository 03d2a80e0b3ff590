-- The requests, with their outcomes and deadlines.
--
-- Rule works.category_request: G 2.23, 2.29 (2026: 2.23, 2.29)
-- Rule works.contract_request: G 2.33 (2026: G 2.33; S 7.25-26)
-- Grain: one row per request to change category or contract.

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
    requests.assess_by,
    requests.answer_by,
    requests.answered_on
from {{ ref('int_requests__deadlines') }} as requests
left join {{ ref('int_reference__operators') }} as operators on requests.operator_key = operators.operator_key
