-- What each customer was billed, in the parts that a tried contract is compared with.
{{ config(materialized='view') }}

with lines as (
    select
        *,
        component in ('transport_fixed', 'contracted_capacity', 'peak_month', 'peak_week', 'overrun', 'day_overrun')
        or {{ is_energy('component') }} as is_transport
    from {{ ref('int_billing__lines') }}
    where segment in ('large', 'telemetry') and rule_id != 'works.bespoke_periodic_fee'
),

register as (
    {% for rows in [ref('int_electricity__metered_register'), ref('int_gas__telemetry_register')] %}
    select
        row_id,
        ean,
        holder,
        customer
    from {{ rows }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
),

totals as (
    select
        pattern_id,
        commodity,
        bool_and(rate is not null or not is_transport) as is_priced,
        bool_or(status = 'provisional' and component = 'contracted_capacity') as is_contract_in_doubt,
        count(*) - count(rate) as unpriced_count,
        sum(amount_eur) as total_eur,
        sum(case when is_transport then amount_eur end) as transport_eur,
        sum(case when component in ('contracted_capacity', 'overrun', 'day_overrun') then amount_eur else 0 end)
            as contract_eur,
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
    sum(totals.contract_eur) as contract_eur
from totals
inner join {{ ref('int_billing__accounts') }} as accounts on totals.pattern_id = accounts.pattern_id
inner join register on accounts.row_id = register.row_id
group by all
having bool_and(totals.is_priced and not totals.is_contract_in_doubt)
