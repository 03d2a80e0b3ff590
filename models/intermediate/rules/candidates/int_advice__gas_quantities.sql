-- A tried gas contract costs its capacity and each year's overrun, both at the contracted rate.
--
-- Rule gas.telemetry_charges: G 2.32-35 (2026: 2.32-35)
-- Rule gas.overrun: G 2.35(7) (2026: 2.35(7))
-- Grain: one row per gas candidate, and one per year in which it would be overrun.

with candidates as (
    select
        tenures.*,
        candidates.candidate_id,
        candidates.advised_m3h
    from {{ ref('int_advice__gas_candidates') }} as candidates
    inner join {{ ref('int_advice__gas_tenures') }} as tenures on candidates.row_id = tenures.row_id
),

excesses as (
    select
        candidates.candidate_id,
        candidates.row_id,
        candidates.billed_as,
        cast(year(peaks.month) as int) as year,
        max(case
            when peaks.month >= {{ month_start('candidates.first_day') }}
                then case
                    when {{ exceeds('peaks.peak_m3h', 'candidates.advised_m3h', 'peaks.gas_overrun_threshold') }}
                        then peaks.peak_m3h - candidates.advised_m3h
                end
            when peaks.is_overrun then peaks.peak_m3h - greatest(peaks.contracted_m3h, candidates.advised_m3h)
        end) as quantity
    from candidates
    inner join {{ ref('int_gas__judged_peaks') }} as peaks
        on candidates.ean = peaks.ean and candidates.holder = peaks.holder
    where
        peaks.contract_day is null and peaks.peak_m3h > candidates.advised_m3h
        and year(peaks.month) >= year(candidates.first_day)
    group by all
),

quantities as (
    select
        candidate_id,
        row_id,
        billed_as,
        cast(null as int) as year,
        advised_m3h as quantity
    from candidates
    union all
    select distinct
        days.candidate_id,
        days.row_id,
        tenures.billed_as,
        cast(null as int) as year,
        days.yearly_m3h as quantity
    from {{ ref('int_advice__day_contracts') }} as days
    inner join {{ ref('int_advice__gas_tenures') }} as tenures on days.row_id = tenures.row_id
    union all
    select * from excesses
    where quantity > 0
)

-- Customers who would be billed alike share a case, which is priced for the first of them.
select
    candidate_id,
    row_id,
    year,
    quantity,
    'candidate ' || {{ key_of(['billed_as', 'year', 'quantity']) }} as case_id,
    row_number() over (partition by billed_as, year, quantity order by candidate_id) = 1 as is_tried
from quantities
