select
    coalesce(operators.operator, flows.operator_key) as operator,
    flows.commodity,
    flows.year,
    flows.from_pool,
    coalesce(receivers.operator, flows.to_operator_key) as to_operator,
    coalesce(flows.to_pool, 'consumers') as to_pool,
    cast(flows.quantity as decimal(18, 3)) as key_quantity,
    flows.total_quantity as key_total,
    {{ exact([('pools.total_eur', 6), ('flows.quantity', 3)], [('flows.total_quantity', 3)], scale=6) }} as amount_eur
from {{ ref('int_setting__flows') }} as flows
inner join {{ ref('int_setting__cascade') }} as pools
    on
        flows.operator_key = pools.operator_key
        and flows.commodity = pools.commodity
        and flows.year = pools.year
        and flows.from_pool = pools.pool
left join {{ ref('int_reference__operators') }} as operators on flows.operator_key = operators.operator_key
left join {{ ref('int_reference__operators') }} as receivers on flows.to_operator_key = receivers.operator_key
