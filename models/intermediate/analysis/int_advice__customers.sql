-- What the advice needs to know of each customer, in one shape for both commodities.
{{ config(materialized='view') }}

with contracts as (
    select
        account_id,
        holder,
        max_by(billed_kw, first_day) as last_billed_kw,
        bool_or(is_rise_in_doubt or is_category_in_doubt) as is_in_doubt
    from {{ ref('int_electricity__billed_contracts') }}
    group by account_id, holder
),

rises as (
    select
        tenures.row_id,
        max(runs.rise_day) as last_rise_day
    from {{ ref('int_advice__tenures') }} as tenures
    inner join {{ ref('int_electricity__runs') }} as runs on tenures.account_id = runs.account_id
    where runs.run_start between tenures.tenure_start and tenures.last_day
    group by tenures.row_id
)

select
    'electricity' as commodity,
    tenures.account_id as ean,
    tenures.holder,
    tenures.row_id,
    tenures.operator_key,
    tenures.first_day,
    tenures.last_day,
    tenures.day_count,
    tenures.contracted_kw as contracted_capacity,
    contracts.last_billed_kw as capacity_in_force,
    tenures.capacity_kva as connection_capacity,
    greatest(tenures.peak_kw, tenures.earlier_year_peak_kw) as peak,
    case when tenures.must_cover_peak or tenures.last_overrun_reach = 'none' then tenures.wanted_kw end
        as must_cover,
    tenures.margin_percent,
    tenures.operating_hours,
    tenures.is_weekly,
    case when not tenures.is_category_fixed then tenures.grid_level end as grid_level,
    tenures.is_congested,
    tenures.is_time_block,
    tenures.cannot_rise,
    tenures.has_gaps,
    -- Systeemcode 7.25-26: from HS/MS up one change a calendar year; below that, no lowering soon after a rise.
    case
        when tenures.last_overrun_reach != 'year' then {{ add_months('rises.last_rise_day', 'terms.lowering_months') }}
    end as may_lower_from,
    case
        when tenures.last_overrun_reach = 'year' and tenures.last_run_start > tenures.tenure_start
            then make_date(year(tenures.last_run_start) + 1, 1, 1)
    end as may_change_from,
    coalesce(tenures.obstacle, case when contracts.is_in_doubt then 'doubt' end) as obstacle
from {{ ref('int_advice__tenures') }} as tenures
inner join {{ ref('int_reference__terms') }} as terms
    on tenures.operator_key = terms.operator_key and {{ in_force('terms', 'tenures.last_day') }}
left join contracts on tenures.account_id = contracts.account_id and tenures.holder = contracts.holder
left join rises on tenures.row_id = rises.row_id
union all
select
    'gas' as commodity,
    tenures.ean,
    tenures.holder,
    tenures.row_id,
    register.operator_key,
    tenures.first_day,
    tenures.last_day,
    tenures.day_count,
    tenures.contracted_m3h as contracted_capacity,
    tenures.contracted_m3h as capacity_in_force,
    tenures.capacity_m3h as connection_capacity,
    tenures.peak_m3h as peak,
    tenures.wanted_m3h as must_cover,
    tenures.margin_percent,
    null as operating_hours,
    false as is_weekly,
    null as grid_level,
    false as is_congested,
    false as is_time_block,
    false as cannot_rise,
    tenures.has_gaps,
    tenures.may_lower_from,
    null as may_change_from,
    tenures.obstacle
from {{ ref('int_advice__gas_tenures') }} as tenures
inner join {{ ref('int_gas__telemetry_register') }} as register on tenures.row_id = register.row_id
