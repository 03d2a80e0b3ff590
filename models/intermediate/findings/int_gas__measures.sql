{{ config(materialized='view') }}

select
    'sheet_parts' as check_id,
    operator || ' ' || connection_type || ' above ' || {{ plain('capacity_above') }} || ' m3/h' as label,
    cast(printed_total_eur - connection_point_eur - remainder_eur as double) as value
from {{ ref('gas_fee_parts') }}
union all
select
    'month_factor' as check_id,
    'month ' || {{ as_text('month') }} as label,
    factor as value
from {{ ref('gas_month_factors') }}
union all
select
    'calculation_capacity' as check_id,
    category as label,
    calculation_m3h as value
from {{ ref('gas_categories') }}
union all
select
    'calorific_value' as check_id,
    {{ place('given') }} as label,
    mj_per_m3 as value
from {{ ref('stg_gas__calorific_values') }} as given
union all
select
    'profile_year' as check_id,
    profile || ' in ' || {{ as_text('year(gas_day)') }} as label,
    sum(fraction) as value
from {{ ref('int_reference__gas_profile_days') }}
group by profile, year(gas_day)
having count(*) >= 365
union all
select
    'gas_contract_to_capacity' as check_id,
    ean as label,
    max(cast(contracted_m3h as double) / cast(capacity_m3h as double)) as value
from {{ ref('int_gas__telemetry_register') }}
group by ean
