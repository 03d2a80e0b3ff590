-- The days with a day contract, on top of the registered contract and of each that the advice tries.
--
-- Rule advice.contract: E 3.7.2-3 (2026: 3.8)
-- Grain: one row per case and gas day with a day contract, with its peak and what the contracts allow.
{{ config(materialized='view') }}

select
    *,
    allowed_m3h as limit_m3h,
    {{ own_case('row_id') }} as case_id,
    false as is_tried
from {{ ref('int_gas__judged_peaks') }}
where contract_day is not null
union all
select
    peaks.*,
    candidates.advised_m3h + peaks.day_m3h as limit_m3h,
    candidates.candidate_id as case_id,
    true as is_tried
from {{ ref('int_gas__judged_peaks') }} as peaks
inner join {{ ref('int_advice__gas_tenures') }} as tenures on peaks.ean = tenures.ean and peaks.holder = tenures.holder
inner join {{ ref('int_advice__gas_candidates') }} as candidates on tenures.row_id = candidates.row_id
where peaks.contract_day is not null
