-- How much does each supplier collect a month for small connections, and so put at risk?
select
    supplier,
    operator,
    month,
    sum(amount_eur) as amount_eur
from {{ ref('fct_charges') }}
where segment = 'small'
group by supplier, operator, month
order by supplier, operator, month
