{{ config(enabled=true) }}

with both_sides as (
    select sum(quantity) as kwh
    from {{ ref('int_billing__lines') }}
    where {{ is_energy('component') }}
    union all
    select -sum(contracts.kwh) as kwh
    from {{ ref('int_electricity__billed_contracts') }} as contracts
    inner join {{ ref('electricity_levels') }} as levels on contracts.category = levels.category
    where
        levels.carriers != 'peak'
        -- Without the split into normal and low hours, LS is billed only at a single rate.
        and (contracts.normal_kwh is not null or not contracts.may_pay_by_hours or exists (
            select 1 from {{ ref('int_billing__priced') }} as lines
            where
                lines.pattern_id = contracts.pattern_id and lines.month = contracts.month
                and lines.component = 'energy'
        ))
)

select sum(kwh) as difference_kwh
from both_sides
having sum(kwh) != 0
