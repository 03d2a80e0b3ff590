-- The customers to advise: what they drew, and the contract that they had before the first billed day.
--
-- Rule electricity.overrun_month: E 3.7.11 (2026: 3.10; Systeemcode elektriciteit 2026 7.26)
-- Rule works.contract_request: G 2.33 (2026: G 2.33; S 7.25-26)
-- Grain: one row per customer of a large electricity connection or group. `obstacle` says why it gets no advice.

with usage as (
    select
        *,
        case when may_rise and counting_peak_kw > contracted_kw then counting_peak_kw end as overrun_kw
    from {{ ref('int_electricity__contract_usage') }}
),

billed as (
    select
        usage.*,
        terms.advise_despite_gaps,
        terms.advice_margin_percent,
        min(usage.first_day) over (partition by usage.account_id, usage.holder) as start_day,
        count(usage.kwh) over (partition by usage.account_id, usage.month) > 0 as has_readings
    from usage
    inner join {{ ref('int_reference__terms') }} as terms
        on usage.operator_key = terms.operator_key and usage.terms_from = terms.valid_from
    where usage.is_billed
),

tenures as (
    select
        account_id,
        holder,
        min(operator_key) as operator_key,
        min(first_day) as first_day,
        max(last_day) as last_day,
        min(tenure_start) as tenure_start,
        cast(sum({{ day_count('first_day', 'last_day') }}) as int) as day_count,
        max_by(contract_row_id, first_day) as row_id,
        max_by(contracted_kw, first_day) as contracted_kw,
        min_by(contracted_kw, first_day) as first_kw,
        max_by(category, first_day) as category,
        max_by(is_weekly, first_day) as is_weekly,
        min(category) = max(category) and bool_or(is_weekly) = bool_and(is_weekly) as is_uniform,
        min(run_start) = max(run_start) as is_one_run,
        max_by(grid_level, first_day) as grid_level,
        min(capacity_kva) as capacity_kva,
        bool_or(is_monthly) as is_monthly,
        bool_and(normal_kwh is not null or not is_monthly) as knows_low_hours,
        bool_or(is_category_fixed or is_group) as is_category_fixed,
        bool_or(is_group) as is_group,
        bool_or(transport_right = 'time_block') as is_time_block,
        max_by(overrun_reach, first_day) as last_overrun_reach,
        max(run_start) as last_run_start,
        max_by(advice_margin_percent, first_day) as margin_percent,
        bool_or(is_in_congestion_area) as is_congested,
        bool_or(is_in_congestion_area or is_group or transport_right != 'firm') as cannot_rise,
        bool_or(quarters_missing > 0) as has_gaps,
        max(counting_peak_kw) as peak_kw,
        max(case when month <= start_day then counting_peak_kw end) as first_month_peak_kw,
        max(case when first_day < {{ add_months('start_day', 'lowering_months') }} then counting_peak_kw end)
            as lowering_peak_kw,
        max(case when year(first_day) = year(start_day) then counting_peak_kw end) as first_year_peak_kw,
        {{ exact(
            [('sum(kwh)', 3), '365'],
            [('max(billed.peak_kw)', 3), 'sum(' ~ day_count('first_day', 'last_day') ~ ')'],
            scale=1
        ) }} as operating_hours,
        case
            when bool_or(is_joint and not is_group) then 'links'
            when bool_or(transport_right not in ('firm', 'time_block')) then 'no_contract'
            when not bool_and(has_readings) or max(counting_peak_kw) is null then 'no_readings'
            when bool_or(is_in_doubt) then 'doubt'
            when bool_or(quarters_missing > 0 and advise_despite_gaps != 1) then 'gaps'
        end as obstacle
    from billed
    group by account_id, holder
),

earlier_runs as (
    select
        usage.account_id,
        usage.tenure_start,
        usage.run_start,
        min(usage.contracted_kw) as contracted_kw,
        max(usage.overrun_kw) as raised_kw,
        {{ at_highest('usage.counting_peak_at', 'usage.overrun_kw', 'usage.counting_peak_at') }}
            as raised_at,
        max(case
            when usage.overrun_reach = 'year' and year(usage.last_day) = year(period.first_day) then usage.overrun_kw
        end) as year_peak_kw,
        bool_or(
            usage.overrun_reach = 'year'
            or (levels.overrun_reach = 'year' and not usage.is_category_fixed and usage.overrun_kw > terms.ms_limit_kw)
        ) as is_once_a_year,
        row_number() over (partition by usage.account_id, usage.tenure_start order by usage.run_start desc) as age
    from usage
    inner join {{ ref('stg_input__period') }} as period on usage.last_day < period.first_day
    inner join {{ ref('int_reference__terms') }} as terms
        on usage.operator_key = terms.operator_key and usage.terms_from = terms.valid_from
    left join {{ ref('electricity_levels') }} as levels on usage.grid_level = levels.category
    group by usage.account_id, usage.tenure_start, usage.run_start
)

select
    tenures.*,
    tenures.cannot_rise or tenures.margin_percent > 0 as must_cover_peak,
    {{ with_margin('tenures.peak_kw', 'greatest(tenures.margin_percent, 0)') }} as wanted_kw,
    earlier.run_start as previous_start,
    earlier.contracted_kw as previous_kw,
    earlier.year_peak_kw as earlier_year_peak_kw,
    coalesce(earlier.is_once_a_year, false) as was_yearly,
    coalesce(earlier.raised_kw, earlier.contracted_kw) as in_force_kw,
    earlier.raised_at as earlier_raised_at,
    coalesce(
        earlier.is_once_a_year and earlier.run_start > earlier.tenure_start
        and year(earlier.run_start) = year(tenures.first_day),
        false
    ) as has_had_yearly_change
from tenures
left join earlier_runs as earlier
    on tenures.account_id = earlier.account_id and tenures.tenure_start = earlier.tenure_start and earlier.age = 1
