-- What is due in the months with a received invoice, in the lines that the invoice has.
--
-- Rule general.network_total: no article
-- Grain: one row per account, month and component that is due beside a received invoice.


with months as (
    select
        account_id,
        month,
        bool_or(component = 'network_total') as has_total,
        bool_or(component = 'energy') as has_one_energy_line
    from {{ ref('int_received__months') }}
    -- An invoice for other things alone does not lack the network charges.
    where coalesce(component, '') != 'other'
    group by account_id, month
),

lines as (
    select
        months.account_id,
        lines.*,
        months.has_total and lines.segment = 'small' and lines.rule_id not like 'works.%' as is_in_total,
        months.has_one_energy_line and {{ is_energy('lines.component') }} as is_in_energy
    from months
    inner join {{ ref('int_billing__accounts') }} as accounts on months.account_id = accounts.account_id
    inner join {{ ref('int_billing__lines') }} as lines
        on accounts.pattern_id = lines.pattern_id and months.month = lines.month
),

grouped as (
    select
        *,
        -- What one unit costs for the line's days, as an invoice states it.
        {{ exact(
            [('rate', 8), 'time_numerator * share_numerator'], ['time_denominator * share_denominator'], scale=8
        ) }} as price_eur,
        case when is_in_total then 'network_total' when is_in_energy then 'energy' else component end as checked_as
    from lines
),

-- A supplier's line is the exact sum of the components, rounded once. Lines with one denominator are summed undivided.
totals as (
    select
        account_id,
        month,
        cast(sum(exact_eur) as decimal(18, 10)) as exact_eur,
        sum(day_count) as day_count
    from (
        select
            account_id,
            month,
            {{ exact(
                ['sum(' ~ wide_product([('quantity', 4), ('rate', 8), 'time_numerator'], 0) ~ ')'],
                ['time_denominator', '1000000000000'],
                scale=10
            ) }} as exact_eur,
            sum(case when component in ('transport_fixed', 'network_total') then time_numerator end) as day_count
        from grouped
        where checked_as = 'network_total'
        group by account_id, month, time_denominator
    ) as sums
    group by account_id, month
),

summed as (
    select
        account_id,
        month,
        checked_as as component,
        count(rate) = count(*) as is_priced,
        sum(amount_eur) as amount_eur,
        case when {{ is_energy('checked_as') }} then sum(quantity) else max(quantity) end as quantity,
        case when {{ is_energy('checked_as') }} then sum(quantity) else sum(distinct quantity) end as summed_quantity,
        case when min(price_eur) = max(price_eur) then max(price_eur) end as price_eur,
        {{ day_count('min(first_day)', 'max(last_day)') }} as billed_days,
        {% for name in ['rate', 'unit', 'operator', 'commodity', 'segment', 'category', 'band_capacity', 'vat_rate'] %}
        max({{ name }}) as {{ name }},
        {% endfor %}
        min(rule_id) as rule_id,
        bool_or(is_in_total) as is_rounded_once,
        bool_or(status = 'provisional') as is_provisional
    from grouped
    group by account_id, month, checked_as
),

daily as (
    select
        summed.*,
        totals.day_count,
        totals.exact_eur,
        {{ exact([('totals.exact_eur', 10)], ['totals.day_count'], scale=5) }} as day_rate_eur,
        {{ exact([('totals.exact_eur', 10), ('1 + summed.vat_rate', 2)], ['totals.day_count'], scale=5) }}
            as day_rate_with_vat_eur
    from summed
    left join totals
        on
            summed.account_id = totals.account_id
            and summed.month = totals.month
            and summed.component = 'network_total'
            and summed.is_priced
)

select
    account_id,
    month,
    component,
    cast(case
        when not is_priced then null when is_rounded_once then {{ exact([('exact_eur', 10)]) }} else amount_eur
    end as decimal(18, 2)) as computed_eur,
    cast(case when is_rounded_once then day_count else quantity end as decimal(18, 4)) as quantity,
    cast(case when is_rounded_once then day_count else summed_quantity end as decimal(18, 4)) as summed_quantity,
    cast(case when is_rounded_once then day_rate_eur else price_eur end as decimal(18, 8)) as price_eur,
    billed_days as day_count,
    cast(case when is_rounded_once then day_rate_eur else rate end as decimal(18, 8)) as rate,
    case when is_rounded_once then 'EUR/day' else unit end as unit,
    day_rate_eur,
    day_rate_with_vat_eur,
    operator,
    commodity,
    segment,
    category,
    band_capacity,
    vat_rate,
    rule_id,
    is_provisional
from daily
