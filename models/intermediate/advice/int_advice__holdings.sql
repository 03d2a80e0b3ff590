-- The customers who can be advised: what they drew, and the contract that they had before the first billed day.
with usage as (
    select * from {{ ref('int_electricity__contract_usage') }}
),

billed as (
    select
        usage.*,
        terms.advise_despite_gaps,
        min(usage.first_day) over (partition by usage.account_id, usage.holder) as start_day,
        count(usage.wh) over (partition by usage.account_id, usage.month) > 0 as has_readings
    from usage
    inner join {{ ref('int_electricity__terms') }} as terms
        on usage.operator_key = terms.operator_key and usage.terms_from = terms.valid_from
    where usage.is_billed
),

holdings as (
    select
        account_id,
        holder,
        min(operator_key) as operator_key,
        min(first_day) as first_day,
        max(last_day) as last_day,
        min(holding_start) as holding_start,
        cast(sum({{ day_count('first_day', 'last_day') }}) as int) as day_count,
        max_by(contract_row_id, first_day) as row_id,
        max_by(contracted_kw, first_day) as contracted_kw,
        max_by(category, first_day) as category,
        max_by(is_weekly, first_day) as is_weekly,
        min(category) = max(category) and bool_or(is_weekly) = bool_and(is_weekly) as is_uniform,
        min(run_start) = max(run_start) as is_one_run,
        max_by(grid_level, first_day) as grid_level,
        min(capacity_kva) as capacity_kva,
        bool_or(is_category_fixed) as is_category_fixed,
        bool_or(is_in_congestion_area) as is_congested,
        bool_or(is_in_congestion_area or transport_right != 'firm') as must_cover_peak,
        max(counting_peak) as peak,
        max(case when month <= start_day then counting_peak end) as first_month_peak,
        max(case when first_day < {{ add_months('start_day', 'lowering_months') }} then counting_peak end)
            as lowering_peak,
        max(case when year(first_day) = year(start_day) then counting_peak end) as first_year_peak,
        {{ exact(
            ['sum(wh)', '365'], [peak_value('max(peak)'), 'sum(' ~ day_count('first_day', 'last_day') ~ ')'], scale=1
        ) }} as operating_hours
    from billed
    group by account_id, holder
    having
        bool_and(has_readings and not is_in_doubt and not is_joint and transport_right in ('firm', 'time_block'))
        and bool_and(quarters_missing = 0 or advise_despite_gaps = 1)
        and max(counting_peak) is not null
),

earlier_runs as (
    select
        usage.account_id,
        usage.holding_start,
        usage.run_start,
        min(usage.contracted_kw) as contracted_kw,
        max({{ overrun_peak('usage') }}) as raising_peak,
        max(case
            when usage.overrun_reach = 'year' and year(usage.last_day) = year(period.first_day)
                then {{ overrun_peak('usage') }}
        end) as year_peak,
        bool_or(usage.overrun_reach = 'year') as is_once_a_year,
        row_number() over (partition by usage.account_id, usage.holding_start order by usage.run_start desc) as age
    from usage
    inner join {{ ref('stg_input__period') }} as period on usage.last_day < period.first_day
    group by usage.account_id, usage.holding_start, usage.run_start
)

select
    holdings.*,
    earlier.run_start as previous_start,
    earlier.contracted_kw as previous_kw,
    earlier.year_peak as earlier_year_peak,
    runs.is_lowering as was_lowering,
    coalesce({{ unscaled(peak_value('earlier.raising_peak'), 3) }}, earlier.contracted_kw) as in_force_kw,
    greatest(runs.last_rise_day, {{ rise_day('earlier.raising_peak', 'runs') }}) as last_rise_day,
    coalesce(
        earlier.is_once_a_year and earlier.run_start > earlier.holding_start
        and year(earlier.run_start) = year(holdings.first_day),
        false
    ) as has_had_yearly_change
from holdings
left join earlier_runs as earlier
    on holdings.account_id = earlier.account_id and holdings.holding_start = earlier.holding_start and earlier.age = 1
left join {{ ref('int_electricity__runs') }} as runs
    on earlier.account_id = runs.account_id and earlier.run_start = runs.run_start
