{{ config(materialized='view') }}

with contracts as (
    select
        contracts.*,
        levels.carriers
    from {{ ref('int_advice__all_contracts') }} as contracts
    inner join {{ ref('electricity_levels') }} as levels on contracts.category = levels.category
    where not contracts.is_contract_only
),

-- The peak is that of all the days of the month on which the customer holds the connection.
holdings as (
    select
        account_id,
        holder,
        month,
        max(peak) as peak,
        max(weighted_peak) as weighted_peak,
        max_by(source_id, peak) as source_id,
        max_by(weighted_source_id, weighted_peak) as weighted_source_id
    from contracts
    group by account_id, holder, month
),

peaks as (
    select
        contracts.pattern_id,
        contracts.group_factor,
        contracts.operator_key,
        contracts.month,
        contracts.first_day,
        contracts.last_day,
        contracts.category,
        contracts.is_group,
        contracts.meter_count,
        contracts.capacity_kva,
        contracts.is_weighted,
        contracts.fixed_factor,
        holdings.peak,
        holdings.weighted_peak,
        holdings.source_id,
        holdings.weighted_source_id,
        hours.weight_percent,
        contracts.is_month_incomplete as is_provisional
    from contracts
    inner join holdings
        on
            contracts.account_id = holdings.account_id
            and contracts.holder = holdings.holder
            and contracts.month = holdings.month
    inner join {{ ref('int_calendar__hours') }} as hours
        on {{ int_div(peak_second('holdings.weighted_peak'), 3600) }} = hours.hour_number
    where contracts.carriers != 'energy_by_hours' and not contracts.is_weekly
)

select
    pattern_id,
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
    is_provisional,
    {{ peak_columns() }}
from peaks
