{{ config(enabled=true) }}

with both_sides as (
    select sum(quantity) as kwh
    from {{ ref('int_billing__lines') }}
    where component like 'energy%'
    union all
    select -sum(contracts.kwh) as kwh
    from {{ ref('int_electricity__contracts') }} as contracts
    inner join {{ ref('electricity_levels') }} as levels on contracts.category = levels.category
    where
        levels.carriers != 'peak' and not contracts.is_candidate
        and (contracts.normal_kwh is not null or not contracts.has_low_hours)
)

select sum(kwh) as difference_kwh
from both_sides
having sum(kwh) != 0
