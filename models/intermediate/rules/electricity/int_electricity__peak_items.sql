-- The peak charge (kWmax) of a large connection.
--
-- Rule general.habits: no article
-- Rule electricity.large_charges: E 3.7.5, 3.7.9-13 (2026: 3.9-3.11)
-- Rule electricity.weighted_peak: E 3.7.5, annex B (2026: 3.9, annex 5)
-- Rule electricity.600_hours: E 3.7.5a (2026: 3.9)
-- Grain: one item per case and period, or per case and week under the 600-hour tariff.
{{ config(materialized='view') }}
{% set peak_columns = [
    'peak_kw', 'peak_second', 'peak_source_id', 'weighted_peak_kw', 'weighted_peak_second', 'weighted_peak_source_id'
] | join(', ') %}

-- 3.7.9: kWmax is the highest quarter-hour of the month, among the days on which the customer has the connection.
with month_peaks as (
    select
        account_id,
        holder,
        month,
        {{ highest_peak('usage', 'peak') }},
        {{ highest_peak('usage', 'weighted_peak', decimals=5) }}
    from {{ ref('int_electricity__contract_usage') }} as usage
    where is_billed
    group by account_id, holder, month
),

peaks as (
    -- 3.7.5 and 3.7.9-10: every category but LS pays for the monthly peak,
    select
        contracts.pattern_id,
        contracts.is_candidate,
        contracts.operator_key,
        contracts.category,
        contracts.is_offshore,
        contracts.month,
        contracts.first_day,
        contracts.last_day,
        'peak_month' as component,
        contracts.line_ref,
        case when not contracts.is_group then contracts.capacity_kva end as capacity_kva,
        contracts.group_factor,
        contracts.is_group,
        contracts.meter_count > 1 as has_links,
        contracts.is_month_incomplete or contracts.is_category_in_doubt as is_provisional,
        {{ peak_columns }}
    from {{ ref('int_electricity__contracts') }} as contracts
    inner join month_peaks
        on
            contracts.account_id = month_peaks.account_id
            and contracts.holder = month_peaks.holder
            and contracts.month = month_peaks.month
    where contracts.carriers != 'energy_by_hours' and not contracts.is_weekly and not contracts.is_contract_only
    union all
    -- 3.7.5a: unless it pays for each week's peak, under the 600-hour tariff.
    select
        pattern_id,
        is_candidate,
        operator_key,
        category,
        is_offshore,
        month,
        greatest(month, {{ add_days('week_end', -7) }}) as first_day,
        week_end as last_day,
        'peak_week' as component,
        week_name as line_ref,
        capacity_kva,
        null as group_factor,
        false as is_group,
        false as has_links,
        is_month_incomplete as is_provisional,
        {{ peak_columns }}
    from {{ ref('int_electricity__weeks') }}
),

-- 3.7.5: EHS and HS weigh each hour by annex B. At sea, one factor counts for all hours.
weighed as (
    select
        peaks.*,
        terms.whole_kw = 1 as has_whole_kw,
        levels.is_weighted and terms.peak_weighting = 1 and not peaks.is_offshore as is_weighted,
        case
            when not (levels.is_weighted and terms.peak_weighting = 1) then null
            when peaks.is_offshore then terms.offshore_peak_factor
            else {{ unscaled('hours.weight_percent', 2) }}
        end as peak_factor
    from peaks
    inner join {{ ref('electricity_levels') }} as levels on peaks.category = levels.category
    inner join {{ ref('int_reference__terms') }} as terms
        on peaks.operator_key = terms.operator_key and {{ in_force('terms', 'peaks.last_day') }}
    left join {{ ref('int_calendar__hours') }} as hours
        on
            not {{ is_monthly_moment('peaks.weighted_peak_second') }}
            and {{ int_div('peaks.weighted_peak_second', 3600) }} = hours.hour_number
),

measured as (
    select
        *,
        case
            when is_weighted then {{ exact([('weighted_peak_kw', 5)], scale=4) }}
            when peak_factor is not null then {{ exact([('peak_kw', 3), ('peak_factor', 8)], scale=4) }}
            else peak_kw
        end as billed_kw
    from weighed
)

select
    pattern_id,
    is_candidate,
    line_ref,
    'electricity' as commodity,
    operator_key,
    month,
    first_day,
    last_day,
    component,
    'large' as segment,
    category,
    capacity_kva as band_capacity,
    case
        when component = 'peak_week' then 'electricity.600_hours'
        when group_factor is not null then 'electricity.group_proposal'
        when is_group then 'electricity.group'
        when is_weighted or peak_factor is not null then 'electricity.weighted_peak'
        when has_links then 'electricity.multiple_links'
        else 'electricity.large_charges'
    end as rule_id,
    case when has_whole_kw then floor(billed_kw + 0.5) else billed_kw end as quantity,
    {{ scaled('group_factor', 8) }} as share_numerator,
    case when group_factor is not null then 100000000 end as share_denominator,
    is_provisional,
    peak_factor,
    case
        when is_weighted then {{ exact([('weighted_peak_kw', 5)], [('coalesce(peak_factor, 1)', 8)], scale=3) }}
        else peak_kw
    end as peak_value,
    case when is_weighted then weighted_peak_second else peak_second end as peak_second,
    case when is_weighted then weighted_peak_source_id else peak_source_id end as peak_source_id
from measured
where billed_kw is not null
