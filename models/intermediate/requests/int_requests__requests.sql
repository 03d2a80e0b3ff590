-- Each request with what does not depend on other requests: its faults, its register row and its earliest day.
--
-- Rule works.category_request: G 2.23, 2.29 (2026: 2.23, 2.29)
-- Rule works.contract_request: G 2.33 (2026: G 2.33; S 7.25-26)
-- Grain: one row per request, with its faults and its first possible day.

with runs as (
    select
        register.ean,
        register.commodity,
        register.subject,
        register.customer_from,
        register.run_start,
        register.value,
        coalesce(max(peaks.peak_kw), register.value) as last_value,
        {{ at_highest('peaks.first_day', 'peaks.peak_kw', 'peaks.first_day') }} as overrun_day
    from {{ ref('int_requests__register') }} as register
    left join {{ ref('int_requests__peaks') }} as peaks
        on
            register.ean = peaks.ean
            and register.commodity = peaks.commodity
            and register.run_start = peaks.run_start
            and register.value < peaks.peak_kw
            and register.value > peaks.rises_above_kw
    group by
        register.ean, register.commodity, register.subject, register.customer_from, register.run_start, register.value
),

compared as (
    select
        *,
        case when value > lag(last_value) over by_start then run_start else lag(overrun_day) over by_start end
            as rise_day
    from runs
    window by_start as (partition by ean, commodity, subject, customer_from order by run_start)
),

rises as (
    select
        *,
        max(rise_day) over (partition by ean, commodity, subject, customer_from order by run_start) as last_rise_day
    from compared
),

placed as (
    select
        requests.*,
        register.row_id as register_row_id,
        register.operator_key,
        register.value as registered_value,
        register.customer_from,
        register.run_start,
        rises.last_rise_day as registered_rise_day,
        register.has_contract,
        register.is_in_congestion_area,
        register.grid_level,
        register.stated_category,
        case when requests.kind = 'category' then meters.capacity_m3h else requests.capacity end as asked_value,
        row_number() over (partition by requests.row_id order by register.row_id) as pick,
        min(requests.row_id) over by_id < max(requests.row_id) over by_id as is_repeated
    from {{ ref('stg_works__change_requests') }} as requests
    left join {{ ref('int_requests__register') }} as register
        on
            requests.ean = register.ean
            and requests.commodity = register.commodity
            and replace(requests.kind, 'day_', '') = register.subject
            and {{ in_force('register', 'requests.received_on') }}
    left join rises
        on
            register.ean = rises.ean
            and register.commodity = rises.commodity
            and register.subject = rises.subject
            and register.run_start = rises.run_start
    left join {{ ref('gas_meter_types') }} as meters
        on requests.meter_type = meters.meter_type and {{ in_force('meters', 'requests.received_on') }}
    window by_id as (partition by requests.request_id)
)

select
    placed.row_id,
    placed.request_id,
    placed.ean,
    placed.commodity,
    placed.kind,
    placed.operator_key,
    placed.received_on,
    placed.answered_on,
    placed.wanted_to,
    placed.meter_type,
    placed.is_faulty,
    placed.registered_value,
    placed.customer_from,
    placed.run_start,
    placed.registered_rise_day,
    placed.is_in_congestion_area,
    cast(placed.asked_value as decimal(18, 3)) as asked_value,
    coalesce(placed.capacity_available, true) as is_capacity_available,
    coalesce(placed.circumstances_changed and placed.kind = 'contract', false) as have_circumstances_changed,
    case
        when placed.kind = 'category' then terms.category_lowering_months
        when placed.commodity = 'gas' then terms.gas_lowering_months
        else terms.lowering_months
    end as lowering_months,
    case when placed.kind = 'category' then terms.assessment_working_days end as assessment_working_days,
    case when placed.commodity = 'gas' then terms.answer_working_days end as answer_working_days,
    placed.kind = 'day_contract'
    and {{ days_between('placed.received_on', 'placed.wanted_from') }} < terms.day_contract_notice_days
        as is_notice_short,
    -- A contract above this value is in category HS/MS or higher. An overrun can take it there.
    case
        when coalesce(levels.overrun_reach, 'none') != 'year' then null
        when placed.stated_category is not null or terms.classed_by_grid_level = 1 then -1
        else terms.ms_limit_kw
    end as yearly_above_kw,
    case
        when placed.kind = 'day_contract' then placed.wanted_from
        when placed.commodity = 'electricity' or placed.completed_on is not null then greatest(
            {{ add_months(
                month_start("case when placed.commodity = 'gas' then placed.completed_on else placed.received_on end"),
                "case when placed.kind = 'category' and day(placed.completed_on) >= terms.category_late_from_day"
                ~ " then 2 else 1 end"
            ) }},
            {{ month_from('placed.wanted_from') }}
        )
    end as earliest_day,
    {{ place('placed') }} as input_place,
    case
        when placed.is_faulty then null
        when placed.is_repeated then 'request_id: another request has it too; give each its own'
        when placed.commodity = 'electricity' and placed.kind != 'contract'
            then 'kind: it exists for gas only; ask for a contract'
        when placed.register_row_id is null
            then 'ean: the register has no sound row for it on received_on; correct one of them'
        when terms.operator_key is null then 'received_on: it is before the codes start; correct it'
        when placed.asked_value is null and placed.kind = 'category' then 'meter_type: it is empty; fill it in'
        when placed.asked_value is null then 'capacity: it is empty; fill it in'
        when placed.kind != 'category' and not placed.has_contract
            then 'kind: the connection has no contracted capacity; correct it'
        when least(placed.answered_on, placed.completed_on) < placed.received_on
            then 'received_on: it is after answered_on or completed_on; correct one of them'
        when placed.kind = 'day_contract' and not coalesce(placed.wanted_from <= placed.wanted_to, false)
            then 'wanted_to: a day contract needs a first day, and a last day that is not before it; correct them'
    end as problem
from placed
left join {{ ref('int_reference__terms') }} as terms
    on placed.operator_key = terms.operator_key and {{ in_force('terms', 'placed.received_on') }}
left join {{ ref('electricity_levels') }} as levels
    on placed.commodity = 'electricity' and coalesce(placed.stated_category, placed.grid_level) = levels.category
where placed.pick = 1
