-- Received and computed amounts side by side, for the accounts and months that have a received invoice.
with terms as (
    select
        lower(dutch_term) as dutch_term,
        min(component) as component
    from {{ ref('components') }}
    group by lower(dutch_term)
),

received as (
    select
        given.account_id,
        given.month,
        coalesce(terms.component, replace(lower(given.component), ' ', '_')) as component,
        cast(sum(given.amount_eur) as decimal(18, 2)) as invoiced_eur,
        count(given.amount_eur) > count(distinct given.amount_eur) as has_repeats,
        cast(sum(distinct given.amount_eur) as decimal(18, 2)) as without_repeats_eur,
        cast(sum(distinct given.quantity) as decimal(18, 4)) as invoiced_quantity,
        max(given.rate) as invoiced_rate,
        {{ listed('given.invoice_number') }} as invoice_numbers,
        bool_or(given.is_faulty) as is_faulty
    from {{ ref('stg_accounting__received_invoices') }} as given
    left join terms on lower(given.component) = terms.dutch_term
    where given.account_id is not null and given.month is not null and given.component is not null
    group by all
),

months as (
    select distinct
        account_id,
        month
    from received
),

computed as (
    select
        months.account_id,
        months.month,
        lines.component,
        case when count(lines.rate) = count(*) then cast(sum(lines.amount_eur) as decimal(18, 2)) end as computed_eur,
        cast(case
            when lines.component like 'energy%' then sum(lines.quantity) else max(lines.quantity)
        end as decimal(18, 4)) as quantity,
        max(lines.rate) as rate,
        max(lines.unit) as unit,
        max(lower(lines.operator)) as operator_key,
        max(lines.commodity) as commodity,
        max(lines.segment) as segment,
        max(lines.category) as category,
        max(lines.band_capacity) as band_capacity,
        bool_or(lines.status = 'provisional') as is_provisional
    from months
    inner join {{ ref('int_billing__accounts') }} as accounts on months.account_id = accounts.account_id
    inner join {{ ref('int_billing__lines') }} as lines
        on accounts.pattern_id = lines.pattern_id and months.month = lines.month
    group by months.account_id, months.month, lines.component
)

select
    {% for name in ['account_id', 'month', 'component'] %}
    coalesce(received.{{ name }}, computed.{{ name }}) as {{ name }},
    {% endfor %}
    {% for name in ['has_repeats', 'without_repeats_eur', 'invoiced_quantity', 'invoiced_rate', 'invoice_numbers'] %}
    received.{{ name }},
    {% endfor %}
    {% for name in ['quantity', 'rate', 'unit', 'operator_key', 'commodity', 'segment', 'category', 'band_capacity'] %}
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
