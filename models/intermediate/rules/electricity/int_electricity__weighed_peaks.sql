-- EHS and HS weigh each hour by annex B. At sea, one factor counts for all hours.
-- A contract that may be billed at such a level gets each peak twice: as that level counts it, and as the others do.
--
-- Rule general.habits: no article
-- Rule electricity.weighted_peak: E 3.7.5, annex B (2026: 3.9, annex 5)
-- Grain: one row per contract period, or its part of a week, and kind of level.
{% set peaks = [
    'peak_kw', 'peak_at', 'peak_source_id', 'weighted_peak_kw', 'weighted_peak_at', 'weighted_peak_source_id'
] %}
{% set contract = [
    'contract_row_id', 'first_day', 'account_id', 'holder', 'month', 'operator_key', 'category', 'grid_level',
    'is_offshore'
] %}

with measured as (
    select
        {{ (contract + peaks) | join(', ') }},
        cast(null as date) as week_end,
        last_day
    from {{ ref('int_electricity__contract_usage') }}
    where is_billed
    union all
    select
        contracts.{{ contract | join(', contracts.') }},
        weeks.{{ peaks | join(', weeks.') }},
        weeks.week_end,
        weeks.week_end as last_day
    from {{ ref('int_electricity__contract_weeks') }} as weeks
    inner join {{ ref('int_electricity__contract_periods') }} as contracts
        on weeks.contract_row_id = contracts.contract_row_id and weeks.first_day = contracts.first_day
),

judged as (
    select
        measured.*,
        kinds.is_weighted_level,
        terms.offshore_peak_factor,
        terms.whole_kw = 1 as has_whole_kw,
        case
            when not kinds.is_weighted_level or coalesce(terms.peak_weighting, 0) != 1 then 'none'
            when measured.is_offshore then 'offshore'
            else 'by hour'
        end as weighting
    from measured
    inner join {{ ref('int_reference__terms') }} as terms
        on measured.operator_key = terms.operator_key and {{ in_force('terms', 'measured.last_day') }}
    inner join {{ ref('electricity_levels') }} as own on measured.category = own.category
    left join {{ ref('electricity_levels') }} as grid on measured.grid_level = grid.category
    cross join (values (false), (true)) as kinds (is_weighted_level)
    where not kinds.is_weighted_level or own.is_weighted or grid.is_weighted
),

weighed as (
    select
        judged.*,
        case judged.weighting
            when 'by hour' then judged.weighted_peak_kw
            when 'offshore' then {{ exact([('judged.peak_kw', 3), ('judged.offshore_peak_factor', 8)], scale=4) }}
            else judged.peak_kw
        end as weighed_kw,
        case judged.weighting
            when 'by hour' then {{ unscaled('hours.weight_percent', 2) }}
            when 'offshore' then judged.offshore_peak_factor
        end as peak_factor
    from judged
    left join {{ ref('int_calendar__hours') }} as hours on {{ hour_of('judged.weighted_peak_at') }} = hours.hour_number
),

rounded as (
    select
        *,
        case when weighting = 'by hour' then {{ exact([('weighed_kw', 5)], scale=4) }} else weighed_kw end as rounded_kw
    from weighed
    where weighed_kw is not null
)

select
    contract_row_id,
    first_day,
    account_id,
    holder,
    month,
    week_end,
    is_weighted_level,
    weighting != 'none' as is_weighted,
    weighed_kw,
    case when has_whole_kw then floor(rounded_kw + 0.5) else rounded_kw end as billed_kw,
    peak_factor,
    case
        when weighting = 'by hour' then {{ exact([('weighed_kw', 5)], [('coalesce(peak_factor, 1)', 8)], scale=3) }}
        else peak_kw
    end as peak_value,
    case when weighting = 'by hour' then weighted_peak_at else peak_at end as peak_at,
    case when weighting = 'by hour' then weighted_peak_source_id else peak_source_id end as peak_source_id
from rounded
