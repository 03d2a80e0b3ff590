-- One row per spell with one contracted value in the register, set against the spell before it.
with runs as (
    select
        account_id,
        holding_start,
        run_start,
        min(run_anniversary) as run_anniversary,
        min(contracted_kw) as contracted_kw,
        max({{ overrun_peak('usage') }}) as raising_peak
    from {{ ref('int_electricity__contract_usage') }} as usage
    group by account_id, holding_start, run_start
),

compared as (
    select
        *,
        lag(coalesce({{ unscaled(peak_value('raising_peak'), 3) }}, contracted_kw)) over by_start as previous_kw
    from runs
    window by_start as (partition by account_id, holding_start order by run_start)
),

risen as (
    select
        *,
        {{ rise_day('raising_peak', 'compared') }} as rise_day
    from compared
)

select
    account_id,
    run_start,
    contracted_kw,
    previous_kw,
    coalesce(contracted_kw < previous_kw, false) as is_lowering,
    max(rise_day) over (
        partition by account_id, holding_start order by run_start rows between unbounded preceding and 1 preceding
    ) as last_rise_day
from risen
