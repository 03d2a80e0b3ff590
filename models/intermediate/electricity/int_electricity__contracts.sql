-- The contracted kW and category that are billed, after overruns.
{% set usage = ref('int_electricity__contract_usage') %}

-- A month's peak is that of all its days on which the customer holds the connection.
with month_peaks as (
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
        count(wh) > 0 as has_readings
    from {{ usage }}
    where is_billed
    group by account_id, month
),

-- A contract that is raised past its category's limit is billed in the next, up to the grid level (3.7.2-3).
raised as (
    select
        overruns.*,
        case
            when overruns.raising_peak is null or overruns.is_category_fixed then overruns.category
            when overruns.category not in ('MS/LS', 'MS') then overruns.category
            when coalesce(overruns.grid_level in ('LS', 'MS/LS'), true) then overruns.category
            when overruns.billed_kw > terms.ms_limit_kw then overruns.grid_level
            when overruns.billed_kw > terms.ms_ls_limit_kw then 'MS'
            else overruns.category
        end as billed_category
    from {{ ref('int_electricity__overruns') }} as overruns
    inner join {{ ref('int_electricity__terms') }} as terms
        on overruns.operator_key = terms.operator_key and overruns.terms_from = terms.valid_from
)

select
    raised.pattern_id,
    raised.is_advice,
    raised.is_contract_only,
    -- One pattern has all register rows of a tried contract. This keeps their lines apart, as on a bill.
    case when raised.is_advice then {{ as_text('raised.contract_row_id') }} end as line_ref,
    raised.contract_row_id,
    raised.account_id,
    raised.operator_key,
    raised.holder,
    raised.month,
    raised.first_day,
    raised.last_day,
    raised.is_group,
    raised.overrun_reach,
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
    months.has_readings,
    doubts.account_id is not null as is_rise_in_doubt,
    doubts.account_id is not null and raised.billed_category != raised.category as is_category_in_doubt,
    {{ peak_weighting('levels', 'terms', 'raised') }},
    raised.billed_category as category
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
inner join {{ ref('electricity_levels') }} as levels on raised.billed_category = levels.category
