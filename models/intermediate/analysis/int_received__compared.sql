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
            when billed_as.has_one_rate and {{ is_energy('lines.component') }} then 'energy'
            when
                billed_as.has_only_a_total
                and lines.component in ('connection_fee', 'transport_fixed', 'capacity', 'metering')
                then 'network_total'
            else coalesce(lines.component, replace(lower(lines.line_name), ' ', '_'))
        end as checked_as
    from {{ ref('int_received__months') }} as lines
    left join billed_as on lines.account_id = billed_as.account_id and lines.month = billed_as.month
),

-- Lines are alike if they charge one quantity or, where that says nothing, one amount. A credit takes one back.
alike as (
    select
        account_id,
        month,
        checked_as,
        component,
        try_cast(cast(abs(quantity) as decimal(20, 4)) * unit_size as decimal(16, 4)) as base_quantity,
        case when coalesce(abs(quantity), 1) = 1 then abs(amount_eur) end as told_by_eur,
        sum(case when amount_eur < 0 then -1 else 1 end) as times,
        sum(amount_eur) as amount_eur,
        max_by(amount_eur, case when amount_eur >= 0 then row_id end) as last_eur
    from lines
    group by all
),

-- The kWh of several lines add up. Other lines of one month repeat their quantity.
amounts as (
    select
        account_id,
        month,
        checked_as,
        cast(sum(case when times > 1 then last_eur else amount_eur end) as decimal(18, 2)) as without_repeats_eur,
        {% for name, times in [('base_quantity', 'times'), ('without_repeats_quantity', 'least(times, 1)')] %}
        cast(case
            when {{ is_energy('checked_as') }} then sum(base_quantity * cast({{ times }} as int))
            else sum(distinct base_quantity * cast(sign(times) as int))
        end as decimal(18, 4)) as {{ name }},
        {% endfor %}
        count(distinct case when times > 0 then base_quantity end) > 1 as has_several_quantities
    from alike
    group by account_id, month, checked_as
),

received as (
    select
        account_id,
        month,
        checked_as as component,
        count(component) = 0 as is_unknown,
        cast(sum(amount_eur) as decimal(18, 2)) as invoiced_eur,
        -- Lines in several units are shown in the smallest.
        min_by(unit, case when unit is not null then unit_size end) as invoiced_unit,
        coalesce(min(case when quantity is not null then unit_size end), 1) as unit_size,
        max_by(
            {{ exact([('rate', 8)], ['unit_size'], scale=8) }}, case when amount_eur > 0 then row_id end
        ) as base_rate,
        max_by(rate, case when amount_eur > 0 then row_id end) as invoiced_rate,
        {{ listed('invoice_number') }} as invoice_numbers,
        bool_or(is_spread) as is_spread,
        bool_or(is_advance) as has_advance,
        bool_or(is_faulty) as is_faulty
    from lines
    group by account_id, month, checked_as
),

unnamed as (
    select
        account_id,
        month,
        sum(greatest(amount_eur, 0)) as charged_eur,
        sum(least(amount_eur, 0)) as credited_eur
    from lines
    where component is null
    group by account_id, month
)

select
    {% for name in ['account_id', 'month', 'component'] %}
    coalesce(received.{{ name }}, computed.{{ name }}) as {{ name }},
    {% endfor %}
    {% for name in [
        'is_unknown', 'is_spread', 'has_advance', 'invoiced_unit', 'unit_size', 'base_rate', 'invoiced_rate',
        'invoice_numbers',
    ] %}
    received.{{ name }},
    {% endfor %}
    {% for name in ['without_repeats_eur', 'base_quantity', 'without_repeats_quantity', 'has_several_quantities'] %}
    amounts.{{ name }},
    {% endfor %}
    {% for name in [
        'quantity', 'summed_quantity', 'day_count', 'rate', 'price_eur', 'unit', 'operator', 'commodity', 'segment',
        'category', 'band_capacity', 'vat_rate', 'rule_id', 'day_rate_eur', 'day_rate_with_vat_eur',
    ] %}
    computed.{{ name }},
    {% endfor %}
    {{ exact([('amounts.base_quantity', 4)], ['received.unit_size'], scale=4) }} as invoiced_quantity,
    received.account_id is not null as is_invoiced,
    computed.account_id is not null as is_due,
    coalesce(computed.is_provisional, false) as is_provisional,
    -- Lines with an unknown name may be this one: they make up its shortfall, or half of it if it is absent.
    coalesce(case
        when received.account_id is not null
            then
                computed.computed_eur - received.invoiced_eur > 0.02
                and abs(computed.computed_eur - received.invoiced_eur - unnamed.charged_eur) <= 0.02
        when computed.computed_eur > 0 then 2 * unnamed.charged_eur >= computed.computed_eur
        when computed.computed_eur < 0 then 2 * unnamed.credited_eur <= computed.computed_eur
    end, false) as may_have_unknown_name,
    case when received.is_faulty then null else coalesce(received.invoiced_eur, 0) end as invoiced_eur,
    computed.computed_eur
from received
inner join amounts
    on
        received.account_id = amounts.account_id
        and received.month = amounts.month
        and received.component = amounts.checked_as
full join computed
    on
        received.account_id = computed.account_id
        and received.month = computed.month
        and received.component = computed.component
left join unnamed on computed.account_id = unnamed.account_id and computed.month = unnamed.month
