-- What an operator lost: a bankrupt supplier's obligation less its remittances.
--
-- Rule bankruptcy.lost_revenue: E 5.1.1-3; G 2.40-43 (2026: E 4.1; G 2.40-43)
-- Grain: one row per bankrupt supplier, operator and commodity (gederfde inkomsten).

with parts as (
    select
        supplier,
        operator,
        commodity,
        case when component = 'transport_fixed' then days_inside else 0 end as connection_days,
        coalesce(obligation_eur, 0) as obligation_eur,
        0 as remitted_eur
    from {{ ref('fct_lost_revenue_days') }}
    union all
    select
        supplier,
        operator,
        commodity,
        0 as connection_days,
        0 as obligation_eur,
        remitted_eur
    from {{ ref('fct_lost_revenue_remittances') }}
    where remitted_eur != 0
),

summed as (
    select
        supplier,
        operator,
        commodity,
        cast(sum(connection_days) as bigint) as connection_days,
        cast(sum(obligation_eur) as decimal(18, 2)) as obligation_eur,
        cast(sum(remitted_eur) as decimal(18, 2)) as remitted_eur
    from parts
    group by supplier, operator, commodity
)

select
    summed.supplier,
    summed.operator,
    summed.commodity,
    windows.first_day,
    windows.last_day,
    summed.connection_days,
    summed.obligation_eur,
    summed.remitted_eur,
    cast(greatest(summed.obligation_eur - summed.remitted_eur, 0) as decimal(18, 2)) as lost_eur,
    windows.settlement_year,
    not exists (
        select 1 from {{ ref('int_bankruptcy__gaps') }} as gaps
        where gaps.supplier = summed.supplier
    ) as is_complete
from summed
inner join {{ ref('int_bankruptcy__windows') }} as windows on summed.supplier = windows.supplier
