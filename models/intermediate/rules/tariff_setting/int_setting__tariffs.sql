-- A category's rate is the sum of what its pools need, rounded once.
--
-- Rule setting.gas_capacity: G 2.25, 2.31, 2.35 (2026: 2.25, 2.31, 2.35)
-- Rule setting.electricity_carriers: E 3.7.5-13a (2026: 3.9-3.11)
-- Rule setting.allowed_revenue: no article
-- Grain: one row per derived rate.
{% set scope = 'operator_key, commodity, year' %}

with allocation as (
    select * from {{ ref('int_setting__allocation') }}
    where unrounded_rate is not null
),

volumes as (
    select * from {{ ref('int_setting__carried_volumes') }}
),

with_transformer_users as (
    select distinct {{ scope }} from volumes
    where category = 'MS/LS' and cost_type = 'dependent'
),

summands as (
    select
        {{ scope }},
        pool as category,
        component,
        unrounded_rate
    from allocation
    union all
    -- MS/LS pays the MS rates, and its own pool on top of the contracted one (3.7.10).
    select
        allocation.operator_key,
        allocation.commodity,
        allocation.year,
        'MS/LS' as category,
        allocation.component,
        allocation.unrounded_rate
    from allocation
    inner join with_transformer_users as users
        on allocation.operator_key = users.operator_key and allocation.year = users.year
    where allocation.pool = 'MS' and allocation.cost_type = 'dependent'
    {% for component, ratio in [('energy_low', 'low_rate_ratio'), ('energy', 'single_rate_ratio')] %}
    union all
    select
        allocation.operator_key,
        allocation.commodity,
        allocation.year,
        allocation.pool as category,
        '{{ component }}' as component,
        {{ exact([('allocation.unrounded_rate', 9), ('terms.' ~ ratio, 8)], scale=9) }} as unrounded_rate
    from allocation
    inner join {{ ref('int_reference__terms') }} as terms
        on allocation.operator_key = terms.operator_key and {{ in_force('terms', 'make_date(allocation.year, 1, 1)') }}
    where allocation.component = 'energy_normal' and terms.{{ ratio }} is not null
    {% endfor %}
),

summed as (
    select
        {{ scope }},
        category,
        component,
        sum(unrounded_rate) as unrounded_rate
    from summands
    group by {{ scope }}, category, component
),

-- Under an allowed revenue the dependent rates are rounded down, so that rounding does not pass it.
rates as (
    select
        summed.*,
        case
            when allowed.year is not null and summed.component != 'transport_fixed'
                then {{ unscaled(int_div(scaled('summed.unrounded_rate', 9), 10 ** 5), 4) }}
            else {{ exact([('summed.unrounded_rate', 9)], scale=4) }}
        end as rate
    from summed
    left join {{ ref('int_setting__allowed_revenues') }} as allowed
        on
            summed.operator_key = allowed.operator_key
            and summed.commodity = allowed.commodity
            and summed.year = allowed.year
),

paid as (
    select
        {{ scope }},
        category,
        component,
        cast(sum(volume) as decimal(18, 6)) as volume
    from {{ ref('int_setting__paying_volumes') }}
    group by {{ scope }}, category, component
),

maximums as (
    select
        operator_key,
        commodity,
        year,
        category,
        lower(component) as component,
        min(rate) as maximum_rate
    from {{ ref('stg_setting__maximum_tariffs') }}
    group by all
)

select
    rates.operator_key,
    rates.commodity,
    rates.year,
    rates.category,
    rates.component,
    cast(rates.rate as decimal(18, 8)) as rate,
    case
        when rates.component = 'transport_fixed' then 'EUR/year'
        when {{ is_energy('rates.component') }} then 'EUR/kWh'
        when rates.component = 'peak_month' then 'EUR/kW/month'
        when rates.commodity = 'gas' then 'EUR/m3h/year'
        else 'EUR/kW/year'
    end as unit,
    make_date(rates.year, 1, 1) as valid_from,
    make_date(rates.year, 12, 31) as valid_to,
    paid.volume,
    {{ exact([('rates.rate', 4), ('coalesce(paid.volume, 0)', 6)]) }} as forecast_revenue_eur,
    maximums.maximum_rate
from rates
{% for rows in ['paid', 'maximums'] %}
left join {{ rows }}
    on
        rates.operator_key = {{ rows }}.operator_key
        and rates.commodity = {{ rows }}.commodity
        and rates.year = {{ rows }}.year
        and rates.category = {{ rows }}.category
        and rates.component = {{ rows }}.component
{% endfor %}
