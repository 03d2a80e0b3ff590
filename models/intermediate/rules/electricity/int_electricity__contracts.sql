-- The category in which a contract is billed, and whether its month is in doubt.
--
-- Rule electricity.large_category: E 3.7.1-3, 3.2.4 (2026: 3.8, 3.2)
-- Rule electricity.overrun_month: E 3.7.11 (2026: 3.10; Systeemcode elektriciteit 2026 7.26)
-- Rule electricity.group_proposal: E 3.1.3a, 3.7.18-19 (proposed)
-- Grain: one row per case and billed period, with the category that is billed.

with months as (
    select
        account_id,
        month,
        bool_or(quarters_missing > 0 or is_in_doubt) as is_incomplete,
        count(kwh) > 0 as has_readings
    from {{ ref('int_electricity__contract_usage') }}
    where is_billed
    group by account_id, month
),

-- Unless the register says otherwise, LS pays a single rate where the operator has no other.
ls_rates as (
    select
        tariffs.operator_key,
        periods.first_day,
        periods.last_day
    from {{ ref('int_reference__tariffs') }} as tariffs
    inner join {{ ref('int_reference__periods') }} as periods on {{ in_force('tariffs', 'periods.first_day') }}
    where tariffs.category_key in ('ls', 'large') and tariffs.component like 'energy%' and periods.is_billed
    group by all
    having max(tariffs.component) = 'energy'
),

-- 3.7.2-3: a contract that is raised past its category's limit is billed in the next, up to the grid level.
raised as (
    select
        overruns.*,
        case
            when overruns.raised_second is null or overruns.is_category_fixed then overruns.category
            when overruns.category not in ('MS/LS', 'MS') then overruns.category
            when coalesce(overruns.grid_level in ('LS', 'MS/LS'), true) then overruns.category
            when overruns.billed_kw > terms.ms_limit_kw then overruns.grid_level
            when overruns.billed_kw > terms.ms_ls_limit_kw then 'MS'
            else overruns.category
        end as billed_category
    from {{ ref('int_electricity__overruns') }} as overruns
    inner join {{ ref('int_reference__terms') }} as terms
        on overruns.operator_key = terms.operator_key and overruns.terms_from = terms.valid_from
)

select
    raised.pattern_id,
    raised.is_candidate,
    raised.is_contract_only,
    -- One pattern has all register rows of a candidate. This keeps their lines apart, as on a bill.
    case when raised.is_candidate then {{ as_text('raised.contract_row_id') }} end as line_ref,
    raised.contract_row_id,
    raised.account_id,
    raised.operator_key,
    raised.is_offshore,
    raised.holder,
    raised.month,
    raised.first_day,
    raised.last_day,
    raised.is_group,
    raised.overrun_reach,
    case when raised.is_group then nullif(terms.group_capacity_factor, 1) end as group_factor,
    raised.meter_count,
    raised.capacity_kva,
    raised.is_weekly,
    levels.carriers = 'energy_by_hours' and not coalesce(raised.single_rate, ls_rates.operator_key is not null)
        as has_low_hours,
    terms.energy_lines_apart = 1 as has_energy_lines_apart,
    terms.whole_kw = 1 as has_whole_kw,
    raised.transport_right,
    raised.block_hours_per_day,
    raised.contracted_kw,
    raised.billed_kw,
    raised.raised_second,
    raised.kwh,
    raised.normal_kwh,
    raised.peak_second as own_peak_second,
    months.is_incomplete as is_month_incomplete,
    months.has_readings,
    doubts.account_id is not null as is_rise_in_doubt,
    doubts.account_id is not null and raised.billed_category != raised.category as is_category_in_doubt,
    levels.carriers,
    raised.billed_category as category
from raised
left join {{ ref('int_electricity__doubtful_peaks') }} as doubts
    on raised.account_id = doubts.account_id and raised.raised_second = doubts.peak_second
left join ls_rates
    on raised.operator_key = ls_rates.operator_key and raised.first_day between ls_rates.first_day and ls_rates.last_day
left join months on raised.account_id = months.account_id and raised.month = months.month
inner join {{ ref('int_reference__terms') }} as terms
    on raised.operator_key = terms.operator_key and raised.terms_from = terms.valid_from
inner join {{ ref('electricity_levels') }} as levels on raised.billed_category = levels.category
