-- Real and tried contracts take the same way to their items, so the advice cannot drift from the bill.
--
-- Rule electricity.overrun_year: E 3.7.6 (2026: 3.9; Systeemcode elektriciteit 2026 7.25)
-- Rule electricity.overrun_month: E 3.7.11 (2026: 3.10; Systeemcode elektriciteit 2026 7.26)
-- Grain: one row per period of a contract as registered, and as under each candidate.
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
