-- The contracted kW and category that are billed, after overruns.
{% set usage = ref('int_electricity__contract_usage') %}

with overruns as (
    select
        usage.account_id,
        usage.first_day,
        usage.counting_peak as overrun_peak,
        case when runs.is_lowering and usage.overrun_reach = 'month' then usage.first_year_peak end as lowering_peak
    from {{ usage }} as usage
    inner join {{ ref('int_electricity__runs') }} as runs
        on usage.account_id = runs.account_id and usage.run_start = runs.run_start
    where usage.no_rise_reason is null and {{ peak_value('usage.counting_peak') }} > usage.contracted_kw * 1000
),

reached as (
    select
        usage.account_id,
        usage.first_day,
        -- From the first of its month, a peak stays until the register's value changes (3.7.11).
        max(overruns.overrun_peak) over (partition by usage.account_id, usage.run_start order by usage.month)
            as standing_peak,
        -- Within twelve months of a lowering it reaches back to the lowering (Systeemcode 7.26).
        max(overruns.lowering_peak) over (partition by usage.account_id, usage.run_start) as lowering_peak,
        -- From HS/MS up it holds for the whole calendar year (3.7.6).
        max(case when usage.overrun_reach = 'year' then overruns.overrun_peak end)
            over (partition by usage.account_id, usage.holding_start, year(usage.last_day)) as year_peak
    from {{ usage }} as usage
    left join overruns on usage.account_id = overruns.account_id and usage.first_day = overruns.first_day
    where usage.account_id in (select any_overrun.account_id from overruns as any_overrun)
),

-- A month's peak is that of all its days on which the customer holds the connection.
month_peaks as (
    select
        account_id,
        holder,
        month,
        max(peak) as peak,
        max(weighted_peak) as weighted_peak,
        max_by(source_id, peak) as source_id,
        max_by(weighted_source_id, weighted_peak) as weighted_source_id
    from {{ usage }}
    where is_billed
    group by account_id, holder, month
),

months as (
    select
        account_id,
        month,
        bool_or(quarters_missing > 0 or is_in_doubt) as is_incomplete,
        bool_or(is_in_doubt) as is_in_doubt,
        count(wh) > 0 as has_readings
    from {{ usage }}
    where is_billed
    group by account_id, month
),

highest as (
    select
        usage.*,
        reached.year_peak,
        greatest(
            reached.standing_peak,
            reached.lowering_peak,
            case when usage.no_rise_reason is null then reached.year_peak end
        ) as highest_peak
    from {{ usage }} as usage
    left join reached on usage.account_id = reached.account_id and usage.first_day = reached.first_day
    where usage.is_billed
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
    raised.peak as own_peak,
    month_peaks.peak,
    month_peaks.weighted_peak,
    month_peaks.source_id,
    month_peaks.weighted_source_id,
    months.is_incomplete as is_month_incomplete,
    months.is_in_doubt as is_month_in_doubt,
    months.has_readings,
    doubts.account_id is not null as is_rise_in_doubt,
    raised.category as registered_category,
    {{ peak_weighting('levels', 'terms', 'raised') }},
    case
        when
            raised.category = 'MS/LS' and raised.grid_level = 'MS' and not raised.is_category_fixed
            and raised.billed_kw > terms.ms_ls_limit_kw then 'MS'
        else raised.category
    end as category
from raised
left join month_peaks
    on
        raised.account_id = month_peaks.account_id
        and raised.holder = month_peaks.holder
        and raised.month = month_peaks.month
left join {{ ref('int_electricity__doubtful_peaks') }} as doubts
    on raised.account_id = doubts.account_id and {{ peak_second('raised.raising_peak') }} = doubts.peak_second
left join months on raised.account_id = months.account_id and raised.month = months.month
inner join {{ ref('int_electricity__terms') }} as terms
    on raised.operator_key = terms.operator_key and raised.terms_from = terms.valid_from
inner join {{ ref('electricity_levels') }} as levels on raised.category = levels.category
