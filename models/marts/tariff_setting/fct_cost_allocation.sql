select
    coalesce(operators.operator, allocation.operator_key) as operator,
    allocation.commodity,
    allocation.year,
    allocation.cost_type,
    allocation.pool,
    allocation.component,
    cast(allocation.share as decimal(18, 2)) as share,
    allocation.allocated_eur,
    allocation.volume,
    allocation.volume_origin,
    allocation.unrounded_rate
from {{ ref('int_setting__allocation') }} as allocation
left join {{ ref('int_reference__operators') }} as operators on allocation.operator_key = operators.operator_key
