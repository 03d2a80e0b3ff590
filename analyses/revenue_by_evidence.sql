-- How much revenue rests on each kind of evidence for its rate?
select
    operator,
    tariff_evidence,
    sum(amount_eur) as amount_eur
from {{ ref('fct_charges') }}
group by operator, tariff_evidence
order by amount_eur desc
