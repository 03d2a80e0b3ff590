-- Received and computed amounts side by side.

with computed as (
    select * from {{ ref('int_received__computed') }}
),

billed_as as (
    select
        account_id,
        month,
        bool_or(component = 'energy') as has_one_rate,
        bool_or(component = 'network_total' and rule_id = 'general.network_total') as has_only_a_total
    from computed
    group by account_id, month
),

-- An invoice may split what is computed as one: kWh into normal and low hours, or a published total into components.
lines as (
    select
        lines.*,
        case
            when billed_as.has_one_rate and lines.component like 'energy%' then 'energy'
            when
                billed_as.has_only_a_total
                and lines.component in ('connection_fee', 'transport_fixed', 'capacity', 'metering')
                then 'network_total'
            else coalesce(lines.component, replace(lower(lines.line_name), ' ', '_'))
        end as checked_as
    from {{ ref('int_received__months') }} as lines
    left join billed_as on lines.account_id = billed_as.account_id and lines.month = billed_as.month
),

received as (
    select
        account_id,
        month,
        checked_as as component,
        count(component) = 0 as is_unknown,
        cast(sum(amount_eur) as decimal(18, 2)) as invoiced_eur,
        count(amount_eur) > count(distinct amount_eur) as has_repeats,
        cast(sum(distinct amount_eur) as decimal(18, 2)) as without_repeats_eur,
        -- The kWh of several lines add up. Other lines of one month repeat their quantity, unless one is credited.
        cast(case
            when checked_as like 'energy%' then sum(quantity) else sum(distinct quantity)
        end as decimal(18, 4)) as invoiced_quantity,
        max_by(rate, case when amount_eur > 0 then row_id end) as invoiced_rate,
        {{ listed('invoice_number') }} as invoice_numbers,
        bool_or(is_spread) as is_spread,
        bool_or(is_faulty) as is_faulty
    from lines
    group by account_id, month, checked_as
)

select
    {% for name in ['account_id', 'month', 'component'] %}
    coalesce(received.{{ name }}, computed.{{ name }}) as {{ name }},
    {% endfor %}
    {% for name in [
        'is_unknown', 'is_spread', 'has_repeats', 'without_repeats_eur', 'invoiced_quantity', 'invoiced_rate',
        'invoice_numbers',
    ] %}
    received.{{ name }},
    {% endfor %}
    {% for name in [
        'quantity', 'rate', 'unit', 'operator', 'commodity', 'segment', 'category', 'band_capacity', 'vat_rate',
        'rule_id', 'day_rate_eur', 'day_rate_with_vat_eur',
    ] %}
    computed.{{ name }},
    {% endfor %}
    received.account_id is not null as is_invoiced,
    computed.account_id is not null as is_due,
    coalesce(computed.is_provisional, false) as is_provisional,
    case when received.is_faulty then null else coalesce(received.invoiced_eur, 0) end as invoiced_eur,
    computed.computed_eur
from received
full join computed
    on
        received.account_id = computed.account_id
        and received.month = computed.month
        and received.component = computed.component
