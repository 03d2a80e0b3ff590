-- The contracts worth trying: one that just covers the peak, and the lowest of the next category up.
-- A value below the peak gains nothing, because an overrun reaches back to the lowering or the start of the year.
with pieces as (
    select * from {{ ref('int_electricity__contracts') }}
    where not is_joint
),

holdings as (
    select
        account_id,
        holder,
        min(operator_key) as operator_key,
        min(first_day) as first_day,
        max(last_day) as last_day,
        cast(sum({{ day_count('first_day', 'last_day') }}) as int) as day_count,
        max_by(contract_row_id, first_day) as row_id,
        max_by(contracted_kw, first_day) as contracted_kw,
        max_by(category, first_day) as category,
        min(category) = max(category) and bool_or(is_weekly) = bool_and(is_weekly) as is_uniform,
        bool_or(is_weekly) as is_weekly,
        min(grid_level) as grid_level,
        min(capacity_kva) as capacity_kva,
        bool_or(is_category_fixed) as is_category_fixed,
        bool_or(is_month_incomplete) as has_gaps,
        {{ unscaled(peak_value('max(counting_peak)'), 3) }} as peak_kw,
        {{ exact(
            ['sum(wh)', '365'],
            [peak_value('max(own_peak)'), 'sum(' ~ day_count('first_day', 'last_day') ~ ')'],
            scale=1
        ) }} as operating_hours
    from pieces
    group by account_id, holder
    having
        bool_and(has_readings and not is_month_in_doubt and not is_rise_in_doubt)
        and bool_and(transport_right in ('firm', 'time_block'))
        and max(counting_peak) is not null
),

limits as (
    select
        holdings.*,
        terms.ls_limit_kw,
        terms.ms_ls_limit_kw,
        terms.ms_limit_kw,
        holdings.is_category_fixed or terms.classed_by_grid_level = 1 as keeps_category,
        coalesce(holdings.operating_hours <= terms.operating_hours_limit, false) as is_within_600_hours,
        {{ each_number(0, 1) }} as step
    from holdings
    inner join {{ ref('int_electricity__terms') }} as terms
        on holdings.operator_key = terms.operator_key and {{ in_force('terms', 'holdings.last_day') }}
    where not holdings.has_gaps or terms.advise_despite_gaps = 1
),

valued as (
    select
        *,
        cast(case
            when step = 0 then ceil(peak_kw)
            when keeps_category then null
            when ceil(peak_kw) <= ls_limit_kw then floor(ls_limit_kw) + 1
            when ceil(peak_kw) <= ms_ls_limit_kw then floor(ms_ls_limit_kw) + 1
            when ceil(peak_kw) <= ms_limit_kw then floor(ms_limit_kw) + 1
        end as decimal(18, 3)) as advised_kw
    from limits
),

classed as (
    select
        *,
        case
            when keeps_category then category
            when advised_kw <= ls_limit_kw then 'LS'
            when advised_kw <= ms_ls_limit_kw then 'MS/LS'
            when advised_kw <= ms_limit_kw then 'MS'
            else nullif(nullif(grid_level, 'LS'), 'MS/LS')
        end as advised_category
    from valued
),

regimes as (
    select
        classed.*,
        coalesce(levels.carriers = 'peak' and classed.is_within_600_hours, false) as would_be_weekly
    from classed
    left join {{ ref('electricity_levels') }} as levels on classed.advised_category = levels.category
)

select
    *,
    'advice ' || {{ as_text('row_id') }} || ' ' || {{ as_text('step') }} as pattern_id,
    is_uniform and advised_category = category and would_be_weekly = is_weekly as is_contract_only,
    coalesce(
        advised_category is not null
        and (advised_kw != contracted_kw or would_be_weekly != is_weekly)
        and advised_kw <= greatest(capacity_kva, ceil(peak_kw)),
        false
    ) as is_tried
from regimes
