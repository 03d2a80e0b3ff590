-- The cheapest candidate wins if it beats the bill, or if the present contract is not one that may be advised.
--
-- Rule advice.contract: E 3.7.2-3 (2026: 3.8)
-- Grain: one row per customer, with the advised contract or the obstacle to one.
{{ config(materialized='view') }}

with candidates as (
    select
        row_id,
        candidate_id,
        advised_category,
        advised_kw as advised_capacity,
        would_be_weekly,
        is_contract_only,
        is_tried
    from {{ ref('int_advice__candidates') }}
    union all
    select
        row_id,
        candidate_id,
        null as advised_category,
        advised_m3h as advised_capacity,
        false as would_be_weekly,
        true as is_contract_only,
        true as is_tried
    from {{ ref('int_advice__gas_candidates') }}
),

low_peaks as (
    select distinct
        commodity,
        ean
    from {{ ref('int_monthly__low_figures') }}
    where are_peaks_low
),

compared as (
    select
        customers.*,
        billed.customer,
        billed.category,
        billed.transport_eur as billed_eur,
        billed.contract_eur + billed.day_contract_eur as all_contracts_eur,
        billed.is_estimate,
        coalesce(
            customers.obstacle,
            billed.obstacle,
            case when billed.ean is null then 'rates' when low_peaks.ean is not null then 'doubt' end
        ) as known_obstacle,
        candidates.candidate_id,
        coalesce(candidates.advised_category, billed.category) as tried_category,
        candidates.advised_capacity as tried_capacity,
        candidates.would_be_weekly,
        -- A contract that lacks a rate which the bill has cannot be compared with it.
        case
            when not candidates.is_tried then 0
            when candidates.is_contract_only and tried.unpriced_count = 0 then billed.contract_eur - tried.total_eur
            when not candidates.is_contract_only and tried.unpriced_count = billed.unpriced_count
                then billed.total_eur - tried.total_eur
        end as gain_eur,
        customers.contracted_capacity
        between coalesce(customers.must_cover, 0) and customers.connection_capacity
        and coalesce(levels.height <= own_level.height, true) as may_stay
    from {{ ref('int_advice__customers') }} as customers
    left join {{ ref('int_advice__bills') }} as billed
        on customers.commodity = billed.commodity and customers.ean = billed.ean and customers.holder = billed.holder
    left join low_peaks on customers.commodity = low_peaks.commodity and customers.ean = low_peaks.ean
    left join candidates on customers.row_id = candidates.row_id
    left join {{ ref('int_advice__totals') }} as tried on candidates.candidate_id = tried.candidate_id
    left join {{ ref('electricity_levels') }} as levels on billed.category = levels.category
    left join {{ ref('electricity_levels') }} as own_level on customers.grid_level = own_level.category
),

-- Of contracts that cost the same, the highest leaves most room.
ranked as (
    select
        *,
        coalesce(gain_eur > 0 or (gain_eur is not null and not may_stay), false) as is_change,
        coalesce(bool_or(would_be_weekly) over (partition by row_id), false) as qualifies_for_600_hours,
        row_number() over (
            partition by row_id order by gain_eur desc nulls last, tried_capacity desc, candidate_id asc
        ) as place
    from compared
)

select
    *,
    case
        when known_obstacle is not null then known_obstacle
        when is_change or may_stay then null
        when candidate_id is not null then 'rates'
        when must_cover > connection_capacity then 'capacity'
        when is_congested and must_cover > capacity_in_force then 'congestion'
        else 'none_lawful'
    end as no_advice
from ranked
where place = 1
