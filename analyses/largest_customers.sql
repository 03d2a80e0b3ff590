-- Who are the twenty largest customers?
select
    customer,
    count(distinct account_id) as accounts,
    sum(amount_eur) as amount_eur
from {{ ref('fct_charges') }}
where segment != 'small' and customer is not null
group by customer
order by amount_eur desc
limit 20
