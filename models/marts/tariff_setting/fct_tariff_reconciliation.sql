-- Costs against the revenue of the derived rates.
--
-- Rule setting.reconciliation: no article
-- Grain: one row per operator, commodity and year.
{% set amounts = ['costs', 'given_costs', 'allocated', 'stranded', 'pooling', 'forecast_revenue', 'billed_revenue'] %}

with billed_components as (
    select distinct
        operator,
        commodity,
        year,
        component
    from {{ ref('fct_derived_tariffs') }}
),

parts as (
    select
        operator,
        commodity,
        year,
        'costs' as part,
        scaled_eur as amount_eur
    from {{ ref('fct_costs') }}
    where is_allocated
    union all
    select
        operator,
        commodity,
        year,
        'given_costs' as part,
        amount_eur
    from {{ ref('fct_costs') }}
    where is_allocated
    union all
    select
        operators.operator,
        allowed.commodity,
        allowed.year,
        'allowed' as part,
        allowed.allowed_eur as amount_eur
    from {{ ref('int_setting__allowed_revenues') }} as allowed
    inner join {{ ref('int_reference__operators') }} as operators on allowed.operator_key = operators.operator_key
    where allowed.problem is null
    {% for part, amount, condition in [
        ('allocated', 'allocated_eur', 'true'),
        ('stranded', 'allocated_eur', 'unrounded_rate is null'),
        (
            'pooling',
            exact([('unrounded_rate', 9), ('coalesce(volume, 0)', 6)]) ~ ' - allocated_eur',
            "commodity = 'electricity' and cost_type = 'independent'",
        ),
    ] %}
    union all
    select
        operator,
        commodity,
        year,
        '{{ part }}' as part,
        {{ amount }} as amount_eur
    from {{ ref('fct_cost_allocation') }}
    where {{ condition }}
    {% endfor %}
    union all
    select
        operator,
        commodity,
        year,
        'forecast_revenue' as part,
        forecast_revenue_eur as amount_eur
    from {{ ref('fct_derived_tariffs') }}
    union all
    select
        derived.operator,
        derived.commodity,
        derived.year,
        'billed_revenue' as part,
        revenue.amount_eur
    from {{ ref('fct_revenue_monthly') }} as revenue
    inner join billed_components as derived
        on
            revenue.operator = derived.operator
            and revenue.commodity = derived.commodity
            and year(revenue.month) = derived.year
            and case revenue.component
                when 'peak_week' then 'peak_month' when 'overrun' then 'contracted_capacity' else revenue.component
            end = derived.component
),

summed as (
    select
        {% for amount in amounts %}
        cast(sum(case when part = '{{ amount }}' then coalesce(amount_eur, 0) else 0 end) as decimal(18, 2))
            as {{ amount }}_eur,
        {% endfor %}
        cast(max(case when part = 'allowed' then amount_eur end) as decimal(18, 2)) as allowed_revenue_eur,
        operator,
        commodity,
        year
    from parts
    group by operator, commodity, year
)

select
    operator,
    commodity,
    year,
    costs_eur,
    cast(allocated_eur - costs_eur as decimal(18, 2)) as cascaded_in_eur,
    allocated_eur,
    stranded_eur,
    pooling_eur,
    cast(forecast_revenue_eur - (allocated_eur - stranded_eur + pooling_eur) as decimal(18, 2)) as rounding_eur,
    forecast_revenue_eur,
    billed_revenue_eur,
    given_costs_eur,
    allowed_revenue_eur
from summed
