-- A customer's contract periods again, as they would be under each candidate. Those before the first billed day stay.
--
-- Rule electricity.overrun_year: E 3.7.6 (2026: 3.9; Systeemcode elektriciteit 2026 7.25)
-- Rule electricity.overrun_month: E 3.7.11 (2026: 3.10; Systeemcode elektriciteit 2026 7.26)
-- Grain: one row per candidate and contract period of its customer.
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
{% for unit in ['kw', 'second'] %}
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

with candidates as (
    select
        candidates.*,
        case when candidates.is_unchanged then tenures.previous_start else tenures.first_day end as start_day
    from {{ ref('int_advice__candidates') }} as candidates
    inner join {{ ref('int_advice__tenures') }} as tenures on candidates.row_id = tenures.row_id
    where candidates.is_tried
)

select
    {{ columns_replaced(usage, 'usage', replaced) }},
    candidates.pattern_id as case_id,
    candidates.pattern_id,
    candidates.is_lowering and usage.is_billed and usage.tenure_start < candidates.start_day as is_lowering,
    true as is_candidate,
    candidates.is_contract_only
from candidates
inner join {{ usage }} as usage on candidates.account_id = usage.account_id
inner join {{ ref('electricity_levels') }} as levels on candidates.advised_category = levels.category
-- As a second key, the holder makes DuckDB expect few rows, and hash them instead of the rates.
where coalesce(candidates.holder = usage.holder, false)
