-- The cases that are priced for the advice, and billed to nobody. Gas candidates that are alike share a case.
--
-- Rule advice.contract: E 3.7.2-3 (2026: 3.8)
-- Grain: one row per candidate and case.

with contracts as (
    select distinct
        account_id,
        holder,
        contract_row_id
    from {{ ref('int_electricity__contract_usage') }}
)

select
    candidates.candidate_id,
    {{ key_of(['candidates.candidate_id', 'contracts.contract_row_id']) }} as case_id,
    candidates.is_contract_only
from {{ ref('int_advice__candidates') }} as candidates
inner join contracts on candidates.account_id = contracts.account_id and candidates.holder = contracts.holder
where candidates.is_tried
union all
select
    candidate_id,
    case_id,
    false as is_contract_only
from {{ ref('int_advice__gas_quantities') }}
union all
select distinct
    case_id as candidate_id,
    case_id,
    false as is_contract_only
from {{ ref('int_gas__day_cases') }}
where is_tried
{% for tried in [ref('int_advice__day_contracts'), ref('int_advice__fuses')] %}
union all
select distinct
    candidate_id,
    candidate_id as case_id,
    false as is_contract_only
from {{ tried }}
{% endfor %}
