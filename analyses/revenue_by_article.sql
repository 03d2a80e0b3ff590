-- Which articles of the codes bring in the money?
select
    rules.law,
    rules.article,
    sum(revenue.amount_eur) as amount_eur
from {{ ref('fct_revenue_monthly') }} as revenue
inner join {{ ref('dim_rules') }} as rules on revenue.rule_id = rules.rule_id
group by rules.law, rules.article
order by amount_eur desc
