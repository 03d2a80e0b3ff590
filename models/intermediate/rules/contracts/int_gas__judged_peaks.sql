-- An hour above the contracts in force is an overrun.
--
-- Rule gas.overrun: G 2.35(7) (2026: 2.35(7))
-- Grain: one row per peak, with whether it is an overrun.
{{ config(materialized='view') }}

select
    peaks.*,
    terms.gas_overrun_threshold,
    peaks.contracted_m3h + coalesce(peaks.day_m3h, 0) as allowed_m3h,
    -- An operator may let a small excess pass. Above its threshold the whole excess counts.
    {{ exceeds('peaks.peak_m3h', 'peaks.contracted_m3h + coalesce(peaks.day_m3h, 0)', 'terms.gas_overrun_threshold') }}
        as is_overrun,
    case
        when peaks.figures_from is not null then 'The peak is that of ' || peaks.figures_from
        when peaks.peak_at is null then 'The peak is the annual use times the highest hour of profile G2C'
        when peaks.mj_per_m3 is null then 'The peak counts as measured'
        else
            'At ' || {{ plain('peaks.mj_per_m3') }} || ' MJ/m3 the peak counts as ' || {{ plain('peaks.peak_m3h') }}
            || ' m3/h'
    end as peak_note
from {{ ref('int_gas__peaks') }} as peaks
inner join {{ ref('int_reference__terms') }} as terms
    on peaks.operator_key = terms.operator_key and peaks.terms_from = terms.valid_from
