-- Whether a new contracted value is a rise or a lowering, and when the contract last rose.
--
-- Rule electricity.overrun_month: E 3.7.11 (2026: 3.10; Systeemcode elektriciteit 2026 7.26)
-- Rule works.contract_request: G 2.33 (2026: G 2.33; S 7.25-26)
-- Grain: one row per contract and run.

with runs as (
    select
        account_id,
        tenure_start,
        run_start,
        min(contracted_kw) as contracted_kw,
        max(overrun_kw) as raised_kw,
        {{ at_highest('counting_peak_at', 'overrun_kw', 'counting_peak_at') }} as raised_at
    from (
        select
            *,
            case when may_rise and counting_peak_kw > contracted_kw then counting_peak_kw end as overrun_kw
        from {{ ref('int_electricity__contract_usage') }}
    ) as usage
    group by account_id, tenure_start, run_start
),

-- A new value is a rise or a lowering against the value in force, which an overrun may have raised.
compared as (
    select
        *,
        lag(coalesce(raised_kw, contracted_kw)) over (partition by account_id, tenure_start order by run_start)
            as previous_kw
    from runs
),

risen as (
    select
        *,
        case
            when raised_kw is not null then greatest(run_start, {{ month_of('raised_at') }})
            when contracted_kw > previous_kw then run_start
        end as rise_day
    from compared
)

select
    account_id,
    run_start,
    contracted_kw,
    previous_kw,
    rise_day,
    coalesce(contracted_kw < previous_kw, false) as is_lowering,
    max(rise_day) over (
        partition by account_id, tenure_start order by run_start rows between unbounded preceding and 1 preceding
    ) as last_rise_day
from risen
