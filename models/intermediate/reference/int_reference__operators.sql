with spellings as (
    select distinct
        operator,
        case when is_input then 2 else 1 end as precedence
    from {{ ref('int_reference__tariffs') }}
    union all
    select
        'GTS' as operator,
        1 as precedence
    {% for register in [
        ref('stg_electricity__connections'), ref('stg_gas__connections'), ref('stg_setting__cost_pools'),
        ref('stg_setting__volume_forecasts'), ref('stg_works__works'), ref('stg_works__claims'),
    ] %}
    union all
    select distinct
        operator,
        3 as precedence
    from {{ register }}
    {% endfor %}
),

operators as (
    select
        lower(operator) as operator_key,
        substr(min({{ as_text('precedence') }} || operator), 2) as operator,
        max(precedence) = 3 as has_input
    from spellings
    where operator is not null
    group by lower(operator)
),

with_own_terms as (
    select distinct terms_key from {{ ref('int_reference__parameters') }}
)

select
    operators.operator_key,
    operators.operator,
    operators.has_input,
    coalesce(with_own_terms.terms_key, '*') as terms_key
from operators
left join with_own_terms on operators.operator_key = with_own_terms.terms_key
