-- The one model that prices. A line without a rate stays here, unpriced, and becomes a finding.
--
-- Rule general.lines: E 1.3.1; G 1.3 (2026: E 1.3; G 1.3)
-- Rule general.proration: E 1.3.1; G 1.3, 2.25 (2026: E 1.3; G 1.3, 2.25)
-- Rule general.rounding: no article
-- Grain: one row per line of a pattern, with its amount.
{{ config(materialized='view') }}
{% set line = [
    'pattern_id', 'price_id', 'month', 'component', 'rule_id', 'line_ref', 'note', 'years_denominator',
    'rate', 'is_rate_given', 'unit', 'given_unit', 'vat_rate',
    'peak_at', 'peak_value', 'peak_factor', 'peak_source_id',
    'is_candidate',
    "segment = 'small' as is_small",
    'coalesce(share_numerator, 1) as share_numerator',
    'coalesce(share_denominator, 1) as share_denominator',
] %}

-- Items of a month with one price are one line. Most items of the largest inputs span their month, and skip the merge.
with merged as (
    select
        {{ line | join(', ') }},
        case when is_summed then null else quantity end as level_quantity,
        cast(sum(quantity) as decimal(18, 4)) as summed_quantity,
        min(first_day) as first_day,
        max(last_day) as last_day,
        cast(sum(day_count) as int) as day_count,
        cast(sum(years_numerator) as int) as years_numerator,
        bool_or(is_uncertain) as is_provisional,
        min(doubts) as doubt,
        min(rate_id) as rate_id,
        min(given_source) as given_source
    from {{ ref('int_billing__rated') }}
    where not spans_month
    group by all
    union all
    select
        {{ line | join(', ') }},
        quantity as level_quantity,
        quantity as summed_quantity,
        first_day,
        last_day,
        day_count,
        years_numerator,
        is_uncertain as is_provisional,
        doubts as doubt,
        rate_id,
        given_source
    from {{ ref('int_billing__rated') }}
    where spans_month
),

prorated as (
    select
        merged.*,
        case when merged.given_unit is not null then units.quantity_unit end as given_quantity_unit,
        coalesce(merged.level_quantity, merged.summed_quantity) as quantity,
        cast(case
            -- Some articles state their own part of a year; a rate per month or day is first made a yearly one.
            when merged.years_denominator is not null
                then merged.years_numerator * case units.time_unit
                    when 'month' then 12 when 'day' then {{ days_in_year('year(merged.month)') }} else 1
                end
            when units.time_unit in ('year', 'month', 'day') then merged.day_count
            else 1
        end as int) as time_numerator,
        cast(case
            when merged.years_denominator is not null then merged.years_denominator
            when units.time_unit = 'year' and merged.is_small then {{ days_in_year('year(merged.month)') }}
            when units.time_unit = 'year' then 12 * day(last_day(merged.month))
            when units.time_unit = 'month' then day(last_day(merged.month))
            else 1
        end as int) as time_denominator
    from merged
    left join {{ ref('units') }} as units on merged.unit = units.unit
)

select
    prorated.pattern_id,
    prorated.is_candidate,
    prorated.rate_id,
    prorated.month,
    prorated.first_day,
    prorated.last_day,
    prorated.component,
    prorated.rule_id,
    prorated.line_ref,
    prorated.note,
    prorated.quantity,
    prorated.rate,
    prorated.is_rate_given,
    prorated.given_unit,
    prorated.given_quantity_unit,
    prorated.given_source,
    prorated.time_numerator,
    prorated.time_denominator,
    prorated.share_numerator,
    prorated.share_denominator,
    {{ exact(
        [('prorated.quantity', 4), ('prorated.rate', 8), 'prorated.time_numerator * prorated.share_numerator'],
        ['prorated.time_denominator * prorated.share_denominator']
    ) }} as amount_eur,
    prorated.vat_rate,
    prorated.is_provisional,
    prorated.doubt,
    case when not {{ is_monthly_moment('prorated.peak_at') }} then prorated.peak_at end as peak_at_utc,
    {{ peak_clock('prorated.peak_at') }} as peak_at_local,
    prorated.peak_value,
    prorated.peak_factor,
    files.source_name as peak_file
from prorated
left join {{ ref('stg_input__files') }} as files on prorated.peak_source_id = files.source_id
