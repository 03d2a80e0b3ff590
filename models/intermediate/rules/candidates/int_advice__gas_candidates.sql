-- The cost of a contract bends only where an overrun ends, so the cheapest is a whole number next to such a point.
--
-- Rule gas.overrun: G 2.35(7) (2026: 2.35(7))
-- Grain: one row per advised gas customer and contract that may be the cheapest.

with peaks as (
    select
        tenures.row_id,
        greatest(tenures.least_m3h, ceil(tenures.wanted_m3h)) as least_m3h,
        floor(tenures.capacity_m3h) as most_m3h,
        peaks.contract_day,
        year(peaks.month) as year,
        max(case when peaks.month >= {{ month_start('tenures.first_day') }} then peaks.peak_m3h end) as peak_m3h,
        max(case
            when peaks.month >= {{ month_start('tenures.first_day') }}
                then
                    {{ exact([('peaks.peak_m3h', 4)], [('peaks.gas_overrun_threshold', 8)], scale=8) }}
                    - coalesce(peaks.day_m3h, 0)
        end) as covering_m3h,
        -- An overrun earlier in the year stays due, up to a contract that covers it.
        max(case
            when peaks.month < {{ month_start('tenures.first_day') }} and peaks.is_overrun
                then peaks.peak_m3h - peaks.contracted_m3h
        end) as earlier_excess_m3h,
        max(case
            when peaks.month < {{ month_start('tenures.first_day') }} and peaks.is_overrun then peaks.peak_m3h
        end)
            as earlier_peak_m3h
    from {{ ref('int_advice__gas_tenures') }} as tenures
    inner join {{ ref('int_gas__judged_peaks') }} as peaks
        on
            tenures.ean = peaks.ean
            and tenures.holder = peaks.holder
            and year(peaks.month) >= year(tenures.first_day)
            and (peaks.contract_day is null or peaks.contract_day >= tenures.first_day)
    where tenures.obstacle is null
    group by all
),

bends as (
    {% for bend in ['covering_m3h', 'earlier_peak_m3h', 'peak_m3h - earlier_excess_m3h'] %}
    {% for rounded in ['floor', 'ceil'] %}
    select
        row_id,
        cast(least(most_m3h, greatest(least_m3h, {{ rounded }}({{ bend }}))) as decimal(18, 4)) as advised_m3h
    from peaks
    where {{ bend }} is not null and least_m3h <= most_m3h
    {{ 'union all' if not loop.last }}
    {% endfor %}
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select distinct
    row_id,
    advised_m3h,
    'candidate ' || {{ key_of(['row_id', 'advised_m3h']) }} as candidate_id
from bends
