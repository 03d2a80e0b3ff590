-- How much contracted capacity goes unused, and what would giving it up save?
select
    commodity,
    category,
    sum(contracted_capacity - peak) as unused_capacity,
    sum(yearly_saving_eur) as yearly_saving_eur
from {{ ref('fct_contract_advice') }}
where contracted_capacity > peak
group by commodity, category
order by yearly_saving_eur desc
