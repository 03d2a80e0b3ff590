select
    operators.operator,
    costs.commodity,
    costs.year,
    costs.cost_type,
    costs.pool,
    costs.heading,
    costs.heading_source,
    costs.description,
    costs.given_eur as amount_eur,
    costs.problem is null as is_allocated,
    costs.source_name,
    costs.source_row,
    costs.amount_eur as scaled_eur
from {{ ref('int_setting__costs') }} as costs
left join {{ ref('int_reference__operators') }} as operators on costs.operator_key = operators.operator_key
