-- What each contract pays for in its category, and whether its month is in doubt.
--
-- Rule electricity.large_charges: E 3.7.5, 3.7.9-13, 3.8 (2026: 3.9-3.11, 3.16)
-- Rule electricity.group_proposal: E 3.1.3a, 3.7.18-19 (proposed)
-- Grain: one row per case and billed period.

with months as (
    select
        account_id,
        month,
        bool_or(quarters_missing > 0 or is_in_doubt or rests_on_invoice) as is_incomplete,
        count(kwh) > 0 as has_readings
    from {{ ref('int_electricity__contract_usage') }}
    where is_billed
    group by account_id, month
)

select
    raised.case_id,
    raised.contract_id,
    raised.account_id,
    raised.holder,
    raised.operator_key,
    raised.billed_category as category,
    case when not raised.is_group then raised.capacity_kva end as band_capacity,
    raised.month,
    raised.first_day,
    raised.last_day,
    raised.is_group,
    raised.meter_count > 1 as has_links,
    case when raised.is_group then nullif(terms.group_capacity_factor, 1) end as group_factor,
    -- 3.7.5, 3.7.5a and 3.7.9-12: every category but LS pays for a peak.
    case when raised.is_weekly then 'week' when levels.carriers != 'energy_by_hours' then 'month' end as peak_basis,
    levels.is_weighted as is_weighted_level,
    -- Where the register does not say whether LS pays one kWh rate or two, the operator's rates decide.
    levels.carriers = 'energy_by_hours' and not coalesce(raised.single_rate, false) as may_pay_by_hours,
    levels.carriers = 'peak_and_energy' or (levels.carriers = 'energy_by_hours' and coalesce(raised.single_rate, true))
        as may_pay_one_rate,
    terms.energy_lines_apart = 1 as has_energy_lines_apart,
    terms.whole_kw = 1 as has_whole_kw,
    raised.transport_right,
    raised.block_hours_per_day,
    raised.capacity_kva,
    raised.contracted_kw,
    {{ is_beyond('raised.contracted_kw', 'raised.capacity_kva') }} as is_contract_implausible,
    raised.billed_kw,
    raised.raised_at,
    coalesce(raised.raised_at = raised.peak_at, false) as is_raised_by_own_peak,
    raised.overrun_rule_id,
    raised.kwh,
    raised.normal_kwh,
    months.has_readings,
    months.is_incomplete or moves.account_id is not null as is_measure_in_doubt,
    doubts.account_id is not null as is_rise_in_doubt,
    coalesce(doubts.is_faulty or moves.is_faulty, false) as has_faulty_peak,
    moves.account_id is not null as is_category_in_doubt
from {{ ref('int_electricity__overruns') }} as raised
left join {{ ref('int_electricity__doubtful_peaks') }} as doubts
    on raised.account_id = doubts.account_id and raised.raised_at = doubts.peak_at
left join {{ ref('int_electricity__doubtful_peaks') }} as moves
    on
        raised.account_id = moves.account_id
        and case when raised.billed_category != raised.category then raised.reached_at end = moves.peak_at
left join months on raised.account_id = months.account_id and raised.month = months.month
inner join {{ ref('int_reference__terms') }} as terms
    on raised.operator_key = terms.operator_key and raised.terms_from = terms.valid_from
inner join {{ ref('electricity_levels') }} as levels on raised.billed_category = levels.category
