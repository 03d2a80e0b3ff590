-- What an allowed revenue leaves for the dependent costs, once the independent ones are paid.
--
-- Rule setting.allowed_revenue: no article
-- Grain: one row per operator, commodity and year with an allowed revenue.

with allowed as (
    select
        operator_key,
        commodity,
        year,
        min(amount_eur) as allowed_eur,
        min(amount_eur) < max(amount_eur) as has_conflict,
        bool_or(is_faulty) as is_faulty,
        {{ listed(place('given')) }} as places
    from ({{ overridden(ref('stg_setting__allowed_revenues')) }}) as given
    group by operator_key, commodity, year
),

costs as (
    select
        operator_key,
        commodity,
        year,
        {% for cost_type in ['dependent', 'independent'] %}
        cast(sum(case when cost_type = '{{ cost_type }}' then amount_eur else 0 end) as decimal(18, 2))
            as {{ cost_type }}_eur,
        {% endfor %}
        count(*) as cost_count
    from ({{ overridden(ref('stg_setting__cost_pools'), 'cost_type, pool') }}) as given
    group by operator_key, commodity, year
)

select
    allowed.*,
    costs.dependent_eur,
    cast(allowed.allowed_eur - costs.independent_eur as decimal(18, 2)) as room_eur,
    case
        when allowed.is_faulty then 'unreadable'
        when allowed.has_conflict then 'these rows differ; keep one'
        when costs.cost_count is null then 'cost_pools has no costs of this operator, commodity and year; add them'
        when costs.dependent_eur <= 0 then 'there are no dependent costs to scale; add them to cost_pools'
        when allowed.allowed_eur < costs.independent_eur
            then 'it is below the independent costs of EUR ' || {{ as_text('costs.independent_eur') }} || '; correct it'
    end as problem
from allowed
left join costs
    on allowed.operator_key = costs.operator_key and allowed.commodity = costs.commodity and allowed.year = costs.year
