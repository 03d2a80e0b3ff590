-- What the register says of each transport contract: a connection's, that of joined links, or a group's.
--
-- Rule electricity.overrun_exempt: 2026: Systeemcode elektriciteit 2026 7.2, 7.6, 7.7, 7.25-26
-- Rule electricity.transport_rights: E 3.7.15-17 (2026: 3.14)
-- Rule electricity.group: 2026: E 3.1, 3.8, 3.15
-- Grain: one row per transport contract and period.

with meters as (
    select
        meters.*,
        levels.height
    from {{ ref('int_electricity__meter_periods') }} as meters
    left join {{ ref('electricity_levels') }} as levels on meters.grid_level = levels.category
    where meters.contract_row_id is not null
),

agreements as (
    {{ with_holder(ref('stg_electricity__groups')) }}
),

lowerings as (
    select
        ean,
        first_day,
        asked_value,
        max(received_on) as received_on
    from {{ ref('int_requests__outcomes') }}
    where commodity = 'electricity' and outcome = 'granted' and asked_value < value_before
    group by ean, first_day, asked_value
),

summed as (
    select
        contract_row_id,
        operator_key,
        period_start,
        month,
        first_day,
        last_day,
        is_billed,
        is_joint,
        group_row_id is not null as is_group,
        count(*) as meter_count,
        cast(sum(contracted_kw) as decimal(18, 3)) as contracted_kw,
        cast(sum(capacity_kva) as decimal(18, 4)) as capacity_kva,
        min(category) as category,
        -- A group takes the highest level among the members that may take off (2026: 3.8.3).
        coalesce(max(case when not is_production_only then height end), max(height)) as height
    from meters
    group by all
),

contracts as (
    select
        summed.contract_row_id,
        summed.operator_key,
        summed.period_start,
        summed.month,
        summed.first_day,
        summed.last_day,
        summed.is_billed,
        summed.is_joint,
        summed.is_group,
        summed.meter_count,
        summed.capacity_kva,
        terms.valid_from as terms_from,
        terms.lowering_months,
        own.grid_level,
        own.single_rate,
        own.requested_from,
        coalesce(agreements.block_hours_per_day, own.block_hours_per_day) as block_hours_per_day,
        coalesce(agreements.group_id, own.ean) as account_id,
        coalesce(agreements.holder, own.holder) as holder,
        coalesce(agreements.contracted_kw, summed.contracted_kw) as contracted_kw,
        case when summed.is_group then levels.category else summed.category end as category,
        own.stated_category is not null or summed.meter_count > 1 or terms.classed_by_grid_level = 1
            as is_category_fixed,
        coalesce(agreements.max_600_hours, own.has_max_600_hours, false) as has_max_600_hours,
        coalesce(own.is_in_congestion_area, false) as is_in_congestion_area,
        coalesce(own.is_offshore, false) as is_offshore,
        coalesce(agreements.transport_right, own.transport_right, 'firm') as stated_right,
        terms.non_firm_offered,
        terms.timed_rights_offered
    from summed
    inner join {{ ref('int_reference__terms') }} as terms
        on summed.operator_key = terms.operator_key and {{ in_force('terms', 'summed.last_day') }}
    left join {{ ref('int_electricity__metered_register') }} as own on summed.contract_row_id = own.row_id
    left join agreements on summed.contract_row_id = agreements.row_id
    left join {{ ref('electricity_levels') }} as levels on summed.height = levels.height
),

compared as (
    select
        *,
        case
            when stated_right = 'non_firm' and non_firm_offered = 1 then stated_right
            when stated_right like 'time%' and timed_rights_offered = 1 then stated_right
            else 'firm'
        end as transport_right,
        coalesce(lag(holder) over by_day != holder or {{ add_days('lag(last_day) over by_day', 1) }} < first_day, true)
            as is_new_holder,
        -- After an overrun, a request can lower the contract to the value that the register had all along.
        coalesce(lag(contracted_kw) over by_day, -1) != coalesce(contracted_kw, -1)
        or coalesce(first_day = requested_from, false) as is_new_value
    from contracts
    window by_day as (partition by account_id order by first_day)
),

-- A tenure is one customer's unbroken time with the contract; a run is its days with one value in the register.
runs as (
    select
        *,
        max(case when is_new_holder then first_day end) over by_day as tenure_start,
        max(case when is_new_holder or is_new_value then first_day end) over by_day as run_start
    from compared
    window by_day as (partition by account_id order by first_day)
),

-- Systeemcode 7.2, 7.6-7 and 7.25-26: the contracts that no peak raises.
judged as (
    select
        *,
        case
            when is_group then 'a group contract does not rise'
            when is_in_congestion_area then 'a contract does not rise in a congested area'
            when transport_right like 'time%' then 'a time-bound contract does not rise'
        end as no_rise_reason
    from runs
)

select
    judged.*,
    levels.overrun_reach,
    judged.no_rise_reason is null and levels.overrun_reach != 'none' as may_rise,
    judged.has_max_600_hours and levels.carriers = 'peak' as is_weekly,
    lowerings.received_on as lowering_asked_on,
    -- Systeemcode 7.26(3) counts from the request. Where the input has none, the lowering stands in for it.
    {{ add_months('coalesce(lowerings.received_on, judged.run_start)', 'judged.lowering_months') }} as run_anniversary
from judged
left join {{ ref('electricity_levels') }} as levels on judged.category = levels.category
left join lowerings
    on
        judged.account_id = lowerings.ean
        and judged.run_start = lowerings.first_day
        and judged.contracted_kw = lowerings.asked_value
