-- The quotes, with VAT.
--
-- Rule works.quote: E 2.1.6-7, 2.3.3a-b, 2.3.4; G 2.8, 2.10-12 (2026: E 2.3, 2.9-10; G 2.8-12)
-- Grain: one row per work that is quoted, or done in the period.

with totals as (
    select
        work_id,
        ean,
        commodity,
        operator,
        customer,
        kind,
        work_date,
        priced_on,
        is_quote_only,
        vat_rate,
        cast(case when count(rate) = count(*) then sum(amount_eur) end as decimal(18, 2)) as net_eur
    from {{ ref('fct_quote_lines') }}
    group by all
),

taxed as (
    select
        *,
        {{ exact([('net_eur', 2), ('vat_rate', 2)], ['1']) }} as vat_eur
    from totals
)

select
    *,
    cast(net_eur + vat_eur as decimal(18, 2)) as gross_eur
from taxed
