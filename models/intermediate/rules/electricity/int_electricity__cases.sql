-- Real and tried contracts take the same way to their items, so the advice cannot drift from the bill.
{{ config(materialized='view') }}

select
    usage.*,
    usage.account_id as case_id,
    {{ own_pattern('usage.contract_row_id') }} as pattern_id,
    runs.is_lowering,
    false as is_candidate,
    false as is_contract_only
from {{ ref('int_electricity__contract_usage') }} as usage
inner join {{ ref('int_electricity__runs') }} as runs
    on usage.account_id = runs.account_id and usage.run_start = runs.run_start
union all
select * from {{ ref('int_advice__contracts') }}
