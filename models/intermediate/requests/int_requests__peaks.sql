-- The monthly peaks that can raise an electricity contract for which there is a request.
--
-- Rule works.contract_request: G 2.33 (2026: G 2.33; S 7.25-26)
-- Grain: one row per run and month with readings that can raise its contract.

with register as (
    select * from {{ ref('int_requests__register') }}
    where may_rise
)

select
    register.ean,
    register.commodity,
    register.run_start,
    greatest(register.run_start, {{ month_start('readings.day') }}) as first_day,
    max(readings.counting_peak_kw) as peak_kw,
    -- An LS contract does not rise, and whether it is one may depend on its value.
    max(case
        when register.stated_category = 'LS' then null
        when register.stated_category is not null or terms.classed_by_grid_level = 1 then -1
        else terms.ls_limit_kw
    end) as rises_above_kw
from {{ ref('int_readings__electricity_peaks') }} as readings
inner join register on readings.ean = register.ean and {{ in_force('register', 'readings.day') }}
inner join {{ ref('stg_input__period') }} as period on readings.day <= period.last_day
inner join {{ ref('int_reference__terms') }} as terms
    on register.operator_key = terms.operator_key and {{ in_force('terms', 'readings.day') }}
group by all
