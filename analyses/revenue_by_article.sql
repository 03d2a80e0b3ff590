-- Which articles of the codes bring in the money?
select
    rules.law,
    charges.cited_article as article,
    sum(charges.amount_eur) as amount_eur
from {{ ref('fct_charges') }} as charges
inner join {{ ref('dim_rules') }} as rules on charges.rule_id = rules.rule_id
group by rules.law, charges.cited_article
order by amount_eur desc
