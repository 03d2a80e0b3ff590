-- What each customer was billed, in the parts that a tried contract is compared with.
{{ config(materialized='view') }}

with forecast as (
    select count(*) > 0 as is_forecast from {{ ref('int_reference__terms') }}
    where forecast = 1
),

lines as (
    select
        lines.*,
        forecast.is_forecast,
        {{ is_energy('lines.component') }} or lines.component in (
            'transport_fixed', 'contracted_capacity', 'peak_month', 'peak_week', 'overrun', 'day_overrun'
        ) as is_transport
    from {{ ref('int_billing__lines') }} as lines
    cross join forecast
    where lines.segment in ('large', 'telemetry') and lines.rule_id != 'works.bespoke_periodic_fee'
),

register as (
    {% for rows in [ref('int_electricity__metered_register'), ref('int_gas__telemetry_register')] %}
    select
        row_id,
        ean,
        holder,
        customer
    from {{ rows }}
    union all
    {% endfor %}
    select
        row_id,
        group_id as ean,
        holder,
        customer
    from ({{ with_holder(ref('stg_electricity__groups')) }}) as agreements
),

-- A group's lines belong to no row of a register of connections.
patterns as (
    select
        pattern_id,
        row_id
    from {{ ref('int_billing__accounts') }}
    union all
    select
        {{ own_case('row_id') }} as pattern_id,
        row_id
    from {{ ref('stg_electricity__groups') }}
),

totals as (
    select
        pattern_id,
        commodity,
        bool_and(rate is not null or not is_transport) as is_priced,
        bool_or(tariff_evidence = 'estimate') as is_estimate,
        -- An estimate or a forecast is provisional without any doubt about the contract.
        bool_or(
            status = 'provisional' and component = 'contracted_capacity' and tariff_evidence != 'estimate'
            and not is_forecast
        ) as is_contract_in_doubt,
        count(*) - count(rate) as unpriced_count,
        sum(amount_eur) as total_eur,
        sum(case when is_transport then amount_eur end) as transport_eur,
        sum(case when component in ('contracted_capacity', 'overrun', 'day_overrun') then amount_eur else 0 end)
            as contract_eur,
        sum(case when component = 'day_contract' then amount_eur else 0 end) as day_contract_eur,
        max(case when component = 'contracted_capacity' then last_day end) as last_day,
        max_by(category, case when component = 'contracted_capacity' then last_day end) as category
    from lines
    group by pattern_id, commodity
)

select
    totals.commodity,
    register.ean,
    register.holder,
    max_by(register.customer, totals.last_day) as customer,
    max_by(totals.category, totals.last_day) as category,
    sum(totals.unpriced_count) as unpriced_count,
    sum(totals.total_eur) as total_eur,
    sum(totals.transport_eur) as transport_eur,
    sum(totals.contract_eur) as contract_eur,
    sum(totals.day_contract_eur) as day_contract_eur,
    coalesce(bool_or(totals.is_estimate), false) as is_estimate,
    case
        when not bool_and(totals.is_priced) then 'rates'
        when bool_or(totals.is_contract_in_doubt) then 'doubt'
    end as obstacle
from totals
inner join patterns on totals.pattern_id = patterns.pattern_id
inner join register on patterns.row_id = register.row_id
group by all
