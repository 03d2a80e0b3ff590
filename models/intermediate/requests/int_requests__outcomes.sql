-- A request is judged on the granted ones and the overruns before it. Each round settles at least one more request
-- per connection, and one that the last round still changes is reported instead of applied.
--
-- Rule works.category_request: G 2.23, 2.29 (2026: 2.23, 2.29)
-- Rule works.contract_request: G 2.33 (2026: G 2.33; S 7.25-26)
-- Grain: one row per request, judged on the requests before it.
{% set rounds = 8 %}
{% set earlier = 'order by turn rows between unbounded preceding and 1 preceding' %}
{% set later = 'order by turn rows between 1 following and unbounded following' %}
{% set holder = 'partition by ean, commodity, kind, customer_from' %}
{% set granted = 'can_apply and refusal is null' %}
{% set verdict = key_of(['value_before', 'first_day', 'refusal']) %}
{% set basis = key_of(['agreed_value', 'change_day', 'earlier_rise_day']) %}
{% set kept = [
    'row_id', 'request_id', 'ean', 'commodity', 'kind', 'operator_key', 'received_on', 'answered_on', 'wanted_to',
    'meter_type', 'is_faulty', 'registered_value', 'customer_from', 'run_start', 'registered_rise_day', 'asked_value',
    'is_in_congestion_area', 'is_capacity_available', 'have_circumstances_changed', 'lowering_months', 'earliest_day',
    'assessment_working_days', 'answer_working_days', 'is_notice_short', 'yearly_above_kw', 'input_place', 'problem',
    'turn', 'can_apply',
] | join(', ') %}

with round_0 as (
    select
        *,
        row_number() over ({{ holder }} order by received_on, row_id) as turn,
        not is_faulty and problem is null and earliest_day is not null as can_apply,
        registered_value as value_before,
        earliest_day as first_day,
        cast(null as date) as overrun_day,
        cast(null as string) as basis,
        cast(null as string) as refusal
    from {{ ref('int_requests__requests') }}
),

{% for round in range(1, rounds + 1) %}
history_{{ round }} as (
    select
        {{ kept }},
        {{ verdict }} as previous_verdict,
        basis as previous_basis,
        first_day as previous_first_day,
        coalesce(
            max_by(asked_value, case when {{ granted }} and kind != 'day_contract' then turn end)
                over ({{ holder }}, run_start {{ earlier }}),
            registered_value
        ) as agreed_value,
        max(case when {{ granted }} then first_day end) over ({{ holder }} {{ earlier }}) as change_day,
        min(case when {{ granted }} then earliest_day end) over ({{ holder }} {{ later }}) as next_change_day,
        greatest(
            registered_rise_day,
            max(case
                when {{ granted }} and asked_value > value_before then first_day
                when ({{ granted }}) or overrun_day < earliest_day then overrun_day
            end) over ({{ holder }} {{ earlier }})
        ) as earlier_rise_day
    from round_{{ round - 1 }}
),

-- An overrun while a lowering waits is a rise too, and starts the wait anew (Systeemcode 7.26(2)).
measured_{{ round }} as (
    select
        history.*,
        coalesce(max(peaks.peak_kw), min(history.agreed_value)) as value_before,
        {{ at_highest('peaks.first_day', 'peaks.peak_kw', 'peaks.first_day') }} as overrun_day
    from history_{{ round }} as history
    left join {{ ref('int_requests__peaks') }} as peaks
        on
            history.ean = peaks.ean
            and history.commodity = peaks.commodity
            and history.run_start = peaks.run_start
            and coalesce(history.change_day, history.run_start) <= peaks.first_day
            and peaks.first_day < case
                when history.previous_basis = {{ basis }} then history.previous_first_day else history.earliest_day
            end
            and history.agreed_value < peaks.peak_kw
            and history.agreed_value > peaks.rises_above_kw
    group by all
),

-- After a rise, a lowering waits at MS and MS/LS (Systeemcode 7.26(2)), and not from HS/MS up (7.25(3)).
timed_{{ round }} as (
    select
        *,
        {{ basis }} as basis,
        greatest(earlier_rise_day, overrun_day) as rise_day,
        greatest(earliest_day, case
            when value_before > yearly_above_kw then null
            when commodity = 'electricity' and asked_value < value_before and not have_circumstances_changed
                then {{ month_from(add_months('greatest(earlier_rise_day, overrun_day)', 'lowering_months')) }}
        end) as first_day
    from measured_{{ round }}
),

round_{{ round }} as (
    select
        *,
        case
            when is_notice_short then 'The notice is too short'
            when not is_capacity_available and (kind = 'day_contract' or asked_value > value_before)
                then 'The grid cannot supply the capacity'
            when kind = 'day_contract' then null
            when is_in_congestion_area and asked_value > value_before then 'No rise is given under congestion'
            when
                commodity = 'gas' and asked_value < value_before and not have_circumstances_changed
                and lowering_months > 0 and received_on < {{ add_months('rise_day', 'lowering_months') }}
                then 'It lowers too soon after the rise of ' || {{ as_text('rise_day') }}
            when first_day > earliest_day and next_change_day < first_day
                then 'It had to wait after the rise of ' || {{ as_text('rise_day') }} || ', and a later one replaces it'
            when value_before > yearly_above_kw and year(change_day) = year(first_day)
                then 'At this level the contract changes once a year, and it did on ' || {{ as_text('change_day') }}
        end as refusal
    from timed_{{ round }}
),
{% endfor %}

settled as (
    select
        *,
        bool_or(previous_verdict != {{ verdict }}) over ({{ holder }} order by turn) as is_unsettled
    from round_{{ rounds }}
)

select
    row_id,
    request_id,
    ean,
    commodity,
    kind,
    operator_key,
    received_on,
    answered_on,
    first_day,
    earliest_day,
    rise_day,
    wanted_to,
    meter_type,
    value_before,
    asked_value,
    run_start,
    refusal,
    assessment_working_days,
    answer_working_days,
    input_place || ', column ' || coalesce(problem, case
        when is_unsettled
            then 'request_id: too many earlier requests bear on it; enter their result in the register, and remove them'
    end) || '.' as problem,
    case
        when is_faulty or problem is not null or is_unsettled then 'invalid'
        when refusal is not null then 'refused'
        when first_day is null then 'pending'
        else 'granted'
    end as outcome
from settled
