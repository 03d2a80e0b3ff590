with spellings as (
    select distinct
        operator,
        case when is_input then 2 else 1 end as precedence
    from {{ ref('int_billing__tariffs') }}
    union all
    select
        'GTS' as operator,
        1 as precedence
    {% for register in [
        'electricity_connections', 'gas_connections', 'cost_pools', 'volume_forecasts', 'connection_works',
        'restitution_claims',
    ] %}
    union all
    select distinct
        operator,
        3 as precedence
    from {{ source('raw', register) }}
    {% endfor %}
),

operators as (
    select
        lower(operator) as operator_key,
        substr(min({{ as_text('precedence') }} || operator), 2) as operator
    from spellings
    where operator is not null
    group by lower(operator)
),

with_own_terms as (
    select distinct terms_key from {{ ref('int_billing__parameters') }}
)

select
    operators.operator_key,
    operators.operator,
    coalesce(with_own_terms.terms_key, '*') as terms_key
from operators
left join with_own_terms on operators.operator_key = with_own_terms.terms_key
