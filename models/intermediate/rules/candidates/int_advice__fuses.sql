-- The smallest three-phase category that carries a small connection's highest quarter-hour, in either direction.
--
-- Rule advice.fuse: E 3.7.13a (2026: 3.11, annex 6)
-- Grain: one row per register row of a small connection whose readings allow a lower category.

with usage as (
    select
        usage.row_id,
        usage.ean,
        usage.operator_key,
        min(usage.first_day) as first_day,
        max(usage.last_day) as last_day,
        max_by(usage.category, usage.first_day) as category,
        min(usage.calculation_kw) as calculation_kw,
        max(greatest(usage.peak_kw, usage.other_peak_kw)) as peak_kw,
        max(terms.advice_margin_percent) as margin_percent,
        max(terms.kva_per_ampere) as kva_per_ampere,
        bool_or(usage.quarters_missing > 0) as has_gaps,
        bool_or(usage.is_hourly) as is_hourly
    from {{ ref('int_electricity__meter_usage') }} as usage
    inner join {{ ref('int_reference__terms') }} as terms
        on usage.operator_key = terms.operator_key and {{ in_force('terms', 'usage.first_day') }}
    where usage.is_billed and usage.segment = 'small'
    group by usage.row_id, usage.ean, usage.operator_key
    having bool_and(
        usage.quarters_read > 0 and not usage.is_in_doubt and not usage.is_production_only and terms.time_of_use = 0
        and (usage.quarters_missing = 0 or terms.advise_despite_gaps = 1)
    )
),

fitting as (
    select
        usage.*,
        categories.category as advised_category,
        categories.calculation_kw as advised_calculation_kw,
        cast(categories.three_phase_up_to_a * usage.kva_per_ampere as decimal(18, 4)) as advised_kva,
        row_number() over (partition by usage.row_id order by categories.calculation_kw) as place
    from usage
    inner join {{ ref('electricity_small_categories') }} as categories
        on usage.calculation_kw > categories.calculation_kw and {{ in_force('categories', 'usage.last_day') }}
    where
        {{ with_margin('usage.peak_kw', 'greatest(usage.margin_percent, 0)') }}
        <= categories.three_phase_up_to_a * usage.kva_per_ampere
)

select
    *,
    'candidate fuse ' || {{ as_text('row_id') }} as candidate_id
from fitting
where place = 1
