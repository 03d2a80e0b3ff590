-- Each contract as registered, and again as under each candidate of the advice. The rules cannot tell them apart, so
-- the advice cannot drift from the bill. A candidate changes the billed periods, and keeps those before them.
--
-- Rule electricity.overrun_year: E 3.7.6 (2026: 3.9; Systeemcode elektriciteit 2026 7.25)
-- Rule electricity.overrun_month: E 3.7.11 (2026: 3.10; Systeemcode elektriciteit 2026 7.26)
-- Grain: one row per case and period. `contract_id` names the cases that are one contract over time.
{{ config(materialized='view') }}
{% set usage = ref('int_electricity__contract_usage') %}
{% set changed = {
    'contracted_kw': 'candidates.advised_kw',
    'category': 'candidates.advised_category',
    'overrun_reach': 'levels.overrun_reach',
    'is_weekly': 'candidates.would_be_weekly',
    'may_rise': "usage.no_rise_reason is null and levels.overrun_reach != 'none'",
    'run_start': 'greatest(usage.tenure_start, candidates.start_day)',
} %}
{% for unit in ['kw', 'at'] %}
{% do changed.update({
    'first_year_peak_' ~ unit: 'case when usage.run_start = candidates.start_day then usage.first_year_peak_' ~ unit
        ~ ' when usage.first_day < ' ~ add_months('candidates.start_day', 'usage.lowering_months')
        ~ ' then usage.counting_peak_' ~ unit ~ ' end'
}) %}
{% endfor %}
{% set replaced = {} %}
{% for name, value in changed.items() %}
{% do replaced.update({name: 'case when usage.is_billed then ' ~ value ~ ' else usage.' ~ name ~ ' end'}) %}
{% endfor %}

select
    usage.*,
    {{ own_case('usage.contract_row_id') }} as case_id,
    usage.account_id as contract_id,
    runs.is_lowering
from {{ usage }} as usage
inner join {{ ref('int_electricity__runs') }} as runs
    on usage.account_id = runs.account_id and usage.run_start = runs.run_start
union all
select
    {{ columns_replaced(usage, 'usage', replaced) }},
    {{ key_of(['candidates.candidate_id', 'usage.contract_row_id']) }} as case_id,
    candidates.candidate_id as contract_id,
    candidates.is_lowering and usage.is_billed and usage.tenure_start < candidates.start_day as is_lowering
from {{ ref('int_advice__candidates') }} as candidates
inner join {{ usage }} as usage on candidates.account_id = usage.account_id
inner join {{ ref('electricity_levels') }} as levels on candidates.advised_category = levels.category
-- As a second key, the holder makes DuckDB expect few rows, and hash them instead of the rates.
where candidates.is_tried and coalesce(candidates.holder = usage.holder, false)
