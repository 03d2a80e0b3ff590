-- Which connections went over their contract, and when?
select
    ean,
    peak_at_local,
    peak_kw,
    contracted_kw
from {{ ref('fct_usage_monthly') }}
where peak_kw > contracted_kw
order by peak_kw - contracted_kw desc
