-- Each billed contract period, with the peak that raises it.
{{ config(materialized='view') }}

with judged as (
    select
        *,
        {{ overrun_peak('cases') }} as overrun_peak
    from {{ ref('int_electricity__cases') }} as cases
),

reached as (
    select
        *,
        -- From the first of its month, a peak stays until the register's value changes (3.7.11).
        max(overrun_peak) over (partition by case_id, run_start order by month) as standing_peak,
        -- It holds from that first day also where the register had another value then.
        max(case when overrun_reach = 'month' then overrun_peak end)
            over (partition by case_id, holding_start, month order by first_day desc) as month_peak,
        -- Within twelve months of a lowering it reaches back to the lowering (Systeemcode 7.26).
        max(case when is_lowering and overrun_reach = 'month' and overrun_peak is not null then first_year_peak end)
            over (partition by case_id, run_start) as lowering_peak,
        -- From HS/MS up it holds for the whole calendar year (3.7.6).
        max(case when overrun_reach = 'year' then overrun_peak end)
            over (partition by case_id, holding_start, year(last_day)) as year_peak
    from judged
),

highest as (
    select
        *,
        greatest(
            standing_peak,
            lowering_peak,
            case when no_rise_reason is null then month_peak end,
            case when no_rise_reason is null and overrun_reach = 'year' then year_peak end
        ) as highest_peak
    from reached
    where is_billed
)

select
    *,
    case when {{ peak_value('highest_peak') }} > contracted_kw * 1000 then highest_peak end as raising_peak,
    greatest(contracted_kw, {{ unscaled(peak_value('highest_peak'), 3) }}) as billed_kw
from highest
