-- What is charged but not yet invoiced, per month?
with amounts as (
    select
        month,
        amount_eur as charged_eur,
        0 as invoiced_eur
    from {{ ref('fct_revenue_monthly') }}
    union all
    select
        month,
        0 as charged_eur,
        amount_eur as invoiced_eur
    from {{ ref('fct_invoice_lines') }}
)

select
    month,
    sum(charged_eur - invoiced_eur) as open_eur
from amounts
group by month
order by month
