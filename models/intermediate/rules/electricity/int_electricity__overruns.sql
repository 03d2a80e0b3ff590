-- A peak above the contract raises the kW that is billed.
--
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
        periods.case_id,
        periods.tenure_start,
        periods.run_start,
        periods.month,
        periods.first_day,
        periods.last_day,
        periods.overrun_reach,
        kinds.undoes_lowering,
        case when kinds.undoes_lowering then periods.first_year_peak_kw else periods.counting_peak_kw end as peak_kw,
        case when kinds.undoes_lowering then periods.first_year_peak_second else periods.counting_peak_second end
            as peak_second
    from periods
    inner join (values (false), (true)) as kinds (undoes_lowering)
        on not kinds.undoes_lowering or (periods.is_lowering and periods.overrun_reach = 'month')
    where periods.may_rise and periods.counting_peak_kw > periods.contracted_kw
),

reached as (
    select
        periods.case_id,
        periods.first_day,
        max(overruns.peak_kw) as peak_kw,
        {{ at_highest('overruns.peak_second', 'overruns.peak_kw', 'overruns.peak_second') }} as peak_second
    from periods
    inner join overruns on periods.case_id = overruns.case_id and periods.tenure_start = overruns.tenure_start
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
    group by periods.case_id, periods.first_day
)

select
    periods.*,
    greatest(periods.contracted_kw, reached.peak_kw) as billed_kw,
    case when reached.peak_kw > periods.contracted_kw then reached.peak_second end as raised_second
from periods
left join reached on periods.case_id = reached.case_id and periods.first_day = reached.first_day
where periods.is_billed
