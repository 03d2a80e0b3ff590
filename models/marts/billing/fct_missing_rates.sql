{{ config(materialized='view') }}

with patterns as (
    select
        pattern_id,
        operator,
        commodity,
        rate_component as component,
        category,
        usual_unit as unit,
        min(first_day) as first_day,
        max(last_day) as last_day
    from {{ ref('int_billing__unpriced') }}
    group by pattern_id, operator, commodity, rate_component, category, usual_unit, year(month)
)

select
    patterns.operator,
    patterns.commodity,
    patterns.component,
    patterns.category,
    patterns.unit,
    min(patterns.first_day) as first_day,
    max(patterns.last_day) as last_day,
    count(distinct accounts.account_id) as account_count
from patterns
inner join {{ ref('int_billing__accounts') }} as accounts on patterns.pattern_id = accounts.pattern_id
group by
    patterns.operator, patterns.commodity, patterns.component, patterns.category, patterns.unit,
    year(patterns.first_day)
