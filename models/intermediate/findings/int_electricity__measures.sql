{{ config(materialized='view') }}

with loads as (
    select
        ean,
        month,
        cast(sum(kwh) * 1000 as double) / nullif(sum(quarters_read), 0) as mean_load
    from {{ ref('int_electricity__meter_usage') }}
    where is_billed and figures_from is null
    group by ean, month
),

changes as (
    select
        ean,
        nullif(mean_load, 0) / nullif(lag(mean_load) over (partition by ean order by month), 0) as ratio
    from loads
),

transport as (
    select
        pattern_id,
        month,
        cast(sum(amount_eur) as double) / nullif(cast(max(band_capacity) as double), 0) as eur_per_kva
    from {{ ref('int_billing__lines') }}
    where
        commodity = 'electricity' and segment = 'large' and component != 'connection_fee' and rule_id not like 'works.%'
    group by pattern_id, month
)

select
    'peak_weight' as check_id,
    day_type || ', month ' || {{ as_text('month') }} || ', hour ' || {{ as_text('hour') }} as label,
    cast(factor as double) as value
from {{ ref('peak_weights') }}
union all
select
    'peak_weight_count' as check_id,
    'from ' || {{ as_text('valid_from') }} as label,
    count(*) as value
from {{ ref('peak_weights') }}
group by valid_from
union all
select
    'calculation_capacity' as check_id,
    category as label,
    calculation_kw as value
from {{ ref('electricity_small_categories') }}
union all
select
    'contract_to_capacity' as check_id,
    ean as label,
    max(cast(contracted_kw as double) / nullif(cast(capacity_kva as double), 0)) as value
from {{ ref('int_electricity__meter_periods') }}
where is_billed and segment = 'large'
group by ean
union all
select
    'usage_change' as check_id,
    ean as label,
    case when max(ratio) * min(ratio) >= 1 then max(ratio) else min(ratio) end as value
from changes
group by ean
union all
select
    'charge_per_kva' as check_id,
    register.ean as label,
    max(transport.eur_per_kva) as value
from transport
inner join {{ ref('int_electricity__metered_register') }} as register
    on transport.pattern_id = {{ own_case('register.row_id') }}
group by register.ean
