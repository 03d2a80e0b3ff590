-- A customer's contract periods again, as they would be under each candidate. Those before the first billed day stay.
{{ config(materialized='view') }}
{% set usage = ref('int_electricity__contract_usage') %}
{% set changed = {
    'contracted_kw': 'candidates.advised_kw',
    'category': 'candidates.advised_category',
    'overrun_reach': 'levels.overrun_reach',
    'is_weekly': 'candidates.would_be_weekly',
    'no_rise_reason': no_rise_reason('usage', 'levels'),
    'run_start': 'greatest(usage.holding_start, candidates.start_day)',
    'first_year_peak': 'case when usage.run_start = candidates.start_day then usage.first_year_peak'
        ~ ' when usage.first_day < ' ~ add_months('candidates.start_day', 'usage.lowering_months')
        ~ ' then usage.counting_peak end',
} %}
{% set replaced = {} %}
{% for name, value in changed.items() %}
{% do replaced.update({name: 'case when usage.is_billed then ' ~ value ~ ' else usage.' ~ name ~ ' end'}) %}
{% endfor %}

with candidates as (
    select
        candidates.*,
        case when candidates.is_unchanged then holdings.previous_start else holdings.first_day end as start_day
    from {{ ref('int_advice__candidates') }} as candidates
    inner join {{ ref('int_advice__holdings') }} as holdings on candidates.row_id = holdings.row_id
    where candidates.is_tried
)

select
    {{ columns_replaced(usage, 'usage', replaced) }},
    candidates.pattern_id as case_id,
    candidates.pattern_id,
    candidates.is_lowering and usage.is_billed and usage.holding_start < candidates.start_day as is_lowering,
    true as is_advice,
    candidates.is_contract_only
from candidates
inner join {{ usage }} as usage on candidates.account_id = usage.account_id
inner join {{ ref('electricity_levels') }} as levels on candidates.advised_category = levels.category
-- As a second key, the holder makes DuckDB expect few rows, and hash them instead of the rates.
where coalesce(candidates.holder = usage.holder, false)
