-- The one model that prices. A line without a rate stays here, unpriced, and becomes a finding.
{{ config(materialized='view') }}
{% set line = [
    'pattern_id', 'commodity', 'operator', 'month', 'component', 'segment', 'category', 'connection_type',
    'band_capacity', 'rule_id', 'line_ref', 'note', 'years_denominator', 'same_price_from', 'rate', 'unit', 'vat_rate',
    'peak_second', 'peak_value', 'peak_factor', 'peak_source_id',
    'coalesce(is_advice, false) as is_advice',
    'coalesce(rate_component, component) as rate_component',
    'coalesce(share_numerator, 1) as share_numerator',
    'coalesce(share_denominator, 1) as share_denominator',
] %}

-- Pieces of a month with one price are one line. Most items of the largest inputs span their month, and skip the merge.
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
        min(tariff_source) as tariff_source,
        min(tariff_evidence) as tariff_evidence,
        min(unusable_places) as unusable_places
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
        tariff_source,
        tariff_evidence,
        unusable_places
    from {{ ref('int_billing__rated') }}
    where spans_month
),

prorated as (
    select
        merged.*,
        units.quantity_unit,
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
            when units.time_unit = 'year' and merged.segment = 'small' then {{ days_in_year('year(merged.month)') }}
            when units.time_unit = 'year' then 12 * day(last_day(merged.month))
            when units.time_unit = 'month' then day(last_day(merged.month))
            else 1
        end as int) as time_denominator
    from merged
    left join {{ ref('units') }} as units on merged.unit = units.unit
)

select
    prorated.pattern_id,
    prorated.is_advice,
    prorated.commodity,
    prorated.operator,
    prorated.month,
    prorated.first_day,
    prorated.last_day,
    prorated.component,
    prorated.rate_component,
    prorated.segment,
    prorated.category,
    prorated.connection_type,
    prorated.band_capacity,
    prorated.rule_id,
    prorated.line_ref,
    prorated.note,
    prorated.quantity,
    prorated.quantity_unit,
    prorated.rate,
    prorated.unit,
    prorated.time_numerator,
    prorated.time_denominator,
    prorated.share_numerator,
    prorated.share_denominator,
    {{ exact(
        [('prorated.quantity', 4), ('prorated.rate', 8), 'prorated.time_numerator * prorated.share_numerator'],
        ['prorated.time_denominator * prorated.share_denominator']
    ) }} as amount_eur,
    prorated.vat_rate,
    case when prorated.is_provisional then 'provisional' else 'final' end as status,
    prorated.tariff_source,
    prorated.tariff_evidence,
    prorated.unusable_places,
    {{ clock('prorated.peak_second') }} as peak_at_utc,
    {{ dutch_clock('prorated.peak_second') }} as peak_at_local,
    prorated.peak_value,
    prorated.peak_factor,
    files.source_name as peak_file
from prorated
left join {{ ref('stg_input__files') }} as files on prorated.peak_source_id = files.source_id
