select
    coalesce(operators.operator, pools.operator_key) as operator,
    pools.commodity,
    pools.year,
    pools.pool,
    cast(pools.own_eur as decimal(18, 6)) as own_eur,
    cast(pools.total_eur - pools.own_eur as decimal(18, 6)) as received_eur,
    cast(pools.passed_on_eur as decimal(18, 6)) as passed_on_eur,
    pools.kept_eur
from {{ ref('int_setting__cascade') }} as pools
left join {{ ref('int_reference__operators') }} as operators on pools.operator_key = operators.operator_key
