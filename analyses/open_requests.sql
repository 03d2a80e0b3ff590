-- Which requests have no answer on record, and when was it due?
select
    request_id,
    ean,
    outcome,
    reason,
    answer_by
from {{ ref('fct_requests') }}
where answered_on is null
order by answer_by
