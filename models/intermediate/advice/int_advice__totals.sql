select
    pattern_id,
    count(rate) = count(*) as is_priced,
    sum(amount_eur) as transport_eur
from {{ ref('int_billing__pricing') }}
where is_advice
group by pattern_id
