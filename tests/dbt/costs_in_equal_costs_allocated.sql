{{ config(enabled=true) }}

with both_sides as (
    select
        commodity,
        year,
        amount_eur
    from {{ ref('int_setting__costs') }}
    where problem is null
    union all
    select
        commodity,
        year,
        -allocated_eur as amount_eur
    from {{ ref('fct_cost_allocation') }}
)

select
    commodity,
    year,
    sum(amount_eur) as difference_eur
from both_sides
group by commodity, year
having sum(amount_eur) != 0
