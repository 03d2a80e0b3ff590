-- One equal amount per small consumer of all operators, and later the same way back (5.1.1-6; gas 2.40-45).
--
-- Rule bankruptcy.settlement: E 5.1.4; G 2.42 (2026: E 4.1; G 2.42)
-- Rule bankruptcy.recovery: E 5.1.5-6; G 2.44-45 (2026: E 4.1; G 2.44-45)
-- Grain: one row per complete bankruptcy, commodity and step.

with losses as (
    select
        supplier,
        commodity,
        cast(sum(lost_eur) as decimal(18, 2)) as lost_eur,
        cast(sum(sum(lost_eur)) over (partition by supplier) as decimal(18, 2)) as supplier_lost_eur
    from {{ ref('fct_lost_revenue') }}
    where is_complete
    group by supplier, commodity
),

-- The estate pays for both commodities at once. It is shared by their losses, and no more goes back than was lost.
recoveries as (
    select
        losses.*,
        windows.settlement_year,
        windows.closing_year,
        windows.refund_year,
        cast(least(coalesce(windows.recovered_eur, 0), losses.supplier_lost_eur) as decimal(18, 2)) as recovered_eur,
        {{ exact(
            [('least(coalesce(windows.recovered_eur, 0), losses.supplier_lost_eur)', 2), ('losses.lost_eur', 2)],
            [('losses.supplier_lost_eur', 2)],
            scale=6
        ) }} as share_eur
    from losses
    inner join {{ ref('int_bankruptcy__windows') }} as windows on losses.supplier = windows.supplier
),

steps as (
    select
        supplier,
        commodity,
        'settlement' as step,
        settlement_year as year,
        cast(null as int) as statement_year,
        lost_eur as total_eur
    from recoveries
    union all
    select
        supplier,
        commodity,
        'refund' as step,
        refund_year as year,
        closing_year as statement_year,
        -{{ largest_remainder('coalesce(share_eur, 0)', 'recovered_eur', 'supplier', 'commodity') }} as total_eur
    from recoveries
    where closing_year is not null
),

forecast as (
    select
        commodity,
        year,
        cast(sum(quantity) as decimal(18, 0)) as consumers
    from {{ ref('int_setting__volumes') }}
    where carrier = 'connections' and segment = 'small' and origin = 'forecast'
    group by commodity, year
),

registered as (
    select
        connections.commodity,
        count(*) as consumers
    from {{ ref('dim_connections') }} as connections
    inner join {{ ref('stg_input__period') }} as period on {{ in_force('connections', 'period.last_day') }}
    where connections.segment = 'small' and connections.commodity in (select steps.commodity from steps)
    group by connections.commodity
),

counted as (
    select
        steps.*,
        cast(coalesce(forecast.consumers, registered.consumers, 0) as bigint) as consumers,
        case when forecast.consumers is null then 'register' else 'forecast' end as consumers_from
    from steps
    left join forecast on steps.commodity = forecast.commodity and steps.year = forecast.year
    left join registered on steps.commodity = registered.commodity
),

-- Cut off, not rounded: together the consumers never pay more than the loss.
shared as (
    select
        *,
        {{ unscaled(int_div(scaled('total_eur', 4), 'nullif(consumers, 0)'), 4) }} as per_consumer_eur
    from counted
)

select
    supplier,
    commodity,
    step,
    year,
    cast(total_eur as decimal(18, 2)) as total_eur,
    consumers,
    consumers_from,
    per_consumer_eur,
    {{ exact([('per_consumer_eur', 4), 'consumers']) }} as settled_eur,
    statement_year
from shared
