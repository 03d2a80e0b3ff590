with both_sides as (
    select {{ scaled('sum(quantity)', 4) }} as tenths_of_wh
    from {{ ref('int_billing__lines') }}
    where component like 'energy%'
    union all
    select -10 * sum(contracts.wh) as tenths_of_wh
    from {{ ref('int_electricity__contracts') }} as contracts
    inner join {{ ref('electricity_levels') }} as levels on contracts.category = levels.category
    where levels.carriers != 'peak' and not contracts.is_advice
)

select sum(tenths_of_wh) as difference
from both_sides
having sum(tenths_of_wh) != 0
