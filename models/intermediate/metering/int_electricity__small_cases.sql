-- A small connection with readings is a case of its own. All others of a class are one case.
{{ config(materialized='view') }}

select
    {{ own_case('row_id') }} as case_id,
    operator_key,
    category,
    capacity_kva as band_capacity,
    month,
    first_day,
    last_day,
    calculation_kw,
    is_metered,
    is_production_only,
    kwh,
    count(kwh) over by_month > 0 as has_readings,
    cast(sum(quarters_missing) over by_month as bigint) as quarters_missing,
    bool_or(is_in_doubt) over by_month as is_in_doubt
from {{ ref('int_electricity__meter_usage') }}
where is_billed and segment = 'small'
window by_month as (partition by row_id, month)
union all
select
    cases.case_id,
    classes.operator_key,
    classes.category,
    classes.capacity_kva as band_capacity,
    cases.month,
    cases.first_day,
    cases.last_day,
    classes.calculation_kw,
    classes.is_metered,
    classes.is_production_only,
    null as kwh,
    false as has_readings,
    null as quarters_missing,
    false as is_in_doubt
from {{ ref('int_register__shared_cases') }} as cases
inner join {{ ref('int_electricity__classes') }} as classes
    on cases.case_id = classes.class_key and {{ in_force('classes', 'cases.first_day') }}
where cases.is_first and classes.segment = 'small'
