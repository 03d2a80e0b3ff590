-- Real and tried contracts take the same way to their items, so the advice cannot drift from the bill.
{{ config(materialized='view') }}
{% set columns = ['pattern_id', 'account_id', 'category', 'contracted_kw', 'billed_kw', 'is_weekly', 'raising_peak'] %}

select
    {{ (columns + unadvised_columns()) | join(', ') }},
    is_rise_in_doubt,
    is_rise_in_doubt and category != registered_category as is_category_in_doubt,
    false as is_advice,
    false as is_contract_only
from {{ ref('int_electricity__contracts') }}
union all
select
    {{ (columns + unadvised_columns()) | join(', ') }},
    false as is_rise_in_doubt,
    false as is_category_in_doubt,
    true as is_advice,
    is_contract_only
from {{ ref('int_advice__contracts') }}
