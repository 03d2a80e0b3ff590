{{ config(materialized='view') }}

with peaks as (
    select
        contracts.*,
        hours.weight_percent
    from {{ ref('int_electricity__contracts') }} as contracts
    inner join {{ ref('electricity_levels') }} as levels on contracts.category = levels.category
    inner join {{ ref('int_calendar__hours') }} as hours
        on {{ int_div(peak_second('contracts.weighted_peak'), 3600) }} = hours.hour_number
    where levels.carriers != 'energy_by_hours' and not contracts.is_weekly and not contracts.is_contract_only
)

select
    pattern_id,
    is_advice,
    line_ref,
    'electricity' as commodity,
    operator_key,
    month,
    first_day,
    last_day,
    'peak_month' as component,
    'large' as segment,
    category,
    case when not is_group then capacity_kva end as band_capacity,
    case
        when group_factor is not null then 'electricity.group_proposal'
        when is_group then 'electricity.group'
        when is_weighted or fixed_factor is not null then 'electricity.weighted_peak'
        when meter_count > 1 then 'electricity.multiple_links'
        else 'electricity.large_charges'
    end as rule_id,
    group_factor as share_numerator,
    case when group_factor is not null then 100000000 end as share_denominator,
    is_month_incomplete or is_category_in_doubt as is_provisional,
    {{ peak_columns() }}
from peaks
