-- The contracted kW and category that are billed, after overruns.
with usage as (
    select
        usage.*,
        runs.is_lowering,
        usage.no_rise_reason is null
        and {{ peak_value('usage.counting_peak') }} > usage.contracted_kw * 1000 as is_overrun
    from {{ ref('int_electricity__contract_usage') }} as usage
    inner join {{ ref('int_electricity__runs') }} as runs
        on usage.account_id = runs.account_id and usage.run_start = runs.run_start
),

reached as (
    select
        *,
        -- From the first of its month, a peak stays until the register's value changes (3.7.11).
        max(case when is_overrun then counting_peak end) over (partition by account_id, run_start order by month)
            as standing_peak,
        -- Within twelve months of a lowering it reaches back to the lowering (Systeemcode 7.26).
        max(case when is_overrun and is_lowering and overrun_reach = 'month' then first_year_peak end)
            over (partition by account_id, run_start) as lowering_peak,
        -- From HS/MS up it holds for the whole calendar year (3.7.6).
        max(case when is_overrun and overrun_reach = 'year' then counting_peak end)
            over (partition by account_id, holding_start, year(last_day)) as year_peak
    from usage
),

highest as (
    select
        *,
        greatest(standing_peak, lowering_peak, case when no_rise_reason is null then year_peak end) as highest_peak
    from reached
    where is_billed
),

raised as (
    select
        *,
        case when {{ peak_value('highest_peak') }} > contracted_kw * 1000 then highest_peak end as raising_peak,
        greatest(contracted_kw, {{ unscaled(peak_value('highest_peak'), 3) }}) as billed_kw
    from highest
)

select
    {{ own_pattern('raised.contract_row_id') }} as pattern_id,
    raised.contract_row_id,
    raised.account_id,
    raised.operator_key,
    raised.holder,
    raised.month,
    raised.first_day,
    raised.last_day,
    raised.is_group,
    raised.is_joint,
    raised.is_offshore,
    raised.grid_level,
    raised.is_category_fixed,
    greatest(raised.counting_peak, raised.year_peak) as counting_peak,
    case
        when raised.is_group and terms.group_capacity_factor != 1 then {{ scaled('terms.group_capacity_factor', 8) }}
    end
        as group_factor,
    raised.meter_count,
    raised.capacity_kva,
    raised.is_weekly,
    raised.single_rate,
    raised.transport_right,
    raised.block_hours_per_day,
    raised.contracted_kw,
    raised.billed_kw,
    raised.raising_peak,
    raised.wh,
    raised.normal_wh,
    raised.peak,
    raised.weighted_peak,
    raised.source_id,
    raised.weighted_source_id,
    bool_or(raised.quarters_missing > 0 or raised.has_conflict) over (partition by raised.account_id, raised.month)
        as is_month_incomplete,
    count(raised.wh) over (partition by raised.account_id, raised.month) > 0 as has_readings,
    {{ peak_weighting('levels', 'terms', 'raised') }},
    case
        when
            raised.category = 'MS/LS' and raised.grid_level = 'MS' and not raised.is_category_fixed
            and raised.billed_kw > terms.ms_ls_limit_kw then 'MS'
        else raised.category
    end as category
from raised
inner join {{ ref('int_electricity__terms') }} as terms
    on raised.operator_key = terms.operator_key and raised.terms_from = terms.valid_from
inner join {{ ref('electricity_levels') }} as levels on raised.category = levels.category
