-- A peak above the contract raises the kW that is billed, and may move the contract up a category.
--
-- Rule electricity.large_category: E 3.7.1-3, 3.2.4 (2026: 3.8, 3.2)
-- Rule electricity.overrun_year: E 3.7.6 (2026: 3.9; Systeemcode elektriciteit 2026 7.25)
-- Rule electricity.overrun_month: E 3.7.11 (2026: 3.10; Systeemcode elektriciteit 2026 7.26)
-- Grain: one row per case and billed period, with the kW that is billed.
{{ config(materialized='view') }}

with periods as (
    select * from {{ ref('int_electricity__cases') }}
),

-- A peak above the contract raises it. After a lowering, the peak of the first twelve months counts on its own too.
overruns as (
    select
        periods.contract_id,
        periods.tenure_start,
        periods.run_start,
        periods.month,
        periods.first_day,
        periods.last_day,
        periods.overrun_reach,
        kinds.undoes_lowering,
        case when kinds.undoes_lowering then periods.first_year_peak_kw else periods.counting_peak_kw end as peak_kw,
        case when kinds.undoes_lowering then periods.first_year_peak_at else periods.counting_peak_at end
            as peak_at
    from periods
    inner join (values (false), (true)) as kinds (undoes_lowering)
        on not kinds.undoes_lowering or (periods.is_lowering and periods.overrun_reach = 'month')
    where periods.may_rise and periods.counting_peak_kw > periods.contracted_kw
),

reached as (
    select
        periods.contract_id,
        periods.first_day,
        max(overruns.peak_kw) as peak_kw,
        {{ at_highest('overruns.peak_at', 'overruns.peak_kw', 'overruns.peak_at') }} as peak_at
    from periods
    inner join overruns on periods.contract_id = overruns.contract_id and periods.tenure_start = overruns.tenure_start
    where
        case
            -- Systeemcode 7.26: within twelve months of a lowering, it reaches back to the lowering.
            when overruns.undoes_lowering then periods.run_start = overruns.run_start
            -- 3.7.11: it stays from the first of its month until the register's value changes.
            when periods.run_start = overruns.run_start and periods.month >= overruns.month then true
            when not periods.may_rise then false
            -- 3.7.11: it counts from that first day also where the register had another value then.
            when overruns.overrun_reach = 'month'
                then periods.month = overruns.month and periods.first_day <= overruns.first_day
            -- 3.7.6: from HS/MS up it counts for the whole calendar year.
            else periods.overrun_reach = 'year' and year(periods.last_day) = year(overruns.last_day)
        end
    group by periods.contract_id, periods.first_day
),

-- 3.7.2-3: a contract that is raised past its category's limit is billed in the next, up to the grid level.
classed as (
    select
        periods.*,
        greatest(periods.contracted_kw, reached.peak_kw) as reached_kw,
        case when reached.peak_kw > periods.contracted_kw then reached.peak_at end as reached_at,
        case
            when not coalesce(reached.peak_kw > periods.contracted_kw, false) then periods.category
            when periods.is_category_fixed or periods.category not in ('MS/LS', 'MS') then periods.category
            when coalesce(periods.grid_level in ('LS', 'MS/LS'), true) then periods.category
            when reached.peak_kw > terms.ms_limit_kw then periods.grid_level
            when reached.peak_kw > terms.ms_ls_limit_kw then 'MS'
            else periods.category
        end as billed_category
    from periods
    left join reached on periods.contract_id = reached.contract_id and periods.first_day = reached.first_day
    inner join {{ ref('int_reference__terms') }} as terms
        on periods.operator_key = terms.operator_key and periods.terms_from = terms.valid_from
    where periods.is_billed
),

-- 3.7.6 goes by the category that is billed, so it takes over on the days that were moved up into HS/MS or higher.
taken_over as (
    select
        classed.contract_id,
        classed.first_day,
        max(overruns.peak_kw) as peak_kw,
        {{ at_highest('overruns.peak_at', 'overruns.peak_kw', 'overruns.peak_at') }} as peak_at
    from classed
    inner join {{ ref('electricity_levels') }} as levels on classed.billed_category = levels.category
    inner join overruns on classed.contract_id = overruns.contract_id and classed.tenure_start = overruns.tenure_start
    where
        classed.overrun_reach = 'month' and levels.overrun_reach = 'year' and classed.may_rise
        and year(classed.last_day) = year(overruns.last_day)
        and (overruns.run_start = classed.run_start or overruns.overrun_reach = 'year')
        and overruns.peak_kw >= classed.reached_kw
    group by classed.contract_id, classed.first_day
)

select
    classed.*,
    coalesce(taken_over.peak_kw, classed.reached_kw) as billed_kw,
    coalesce(taken_over.peak_at, classed.reached_at) as raised_at,
    case
        when taken_over.peak_kw is not null or classed.overrun_reach = 'year' then 'electricity.overrun_year'
        else 'electricity.overrun_month'
    end as overrun_rule_id
from classed
left join taken_over on classed.contract_id = taken_over.contract_id and classed.first_day = taken_over.first_day
