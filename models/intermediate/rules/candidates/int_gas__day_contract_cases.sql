-- The day contracts as agreed, and those that the advice tries. A month's tried ones are priced as one.
--
-- Rule advice.day_contracts: G 2.37 (2026: 2.37)
-- Grain: one row per case, day contract and gas day.
{{ config(materialized='view') }}

select
    {{ own_case('row_id') }} as case_id,
    row_id,
    month,
    gas_day,
    factor,
    contract_name,
    capacity_m3h
from {{ ref('int_gas__contract_days') }}
union all
select
    candidate_id as case_id,
    register_row_id as row_id,
    month,
    gas_day,
    factor,
    {{ as_text('gas_day') }} as contract_name,
    capacity_m3h
from {{ ref('int_advice__day_contracts') }}
