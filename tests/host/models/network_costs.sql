select
    account_id,
    month,
    component,
    sum(amount_eur) as amount_eur,
    max(peak_at_utc) as peak_at_utc
from {{ ref('nettarief', 'fct_charges') }}
group by account_id, month, component
