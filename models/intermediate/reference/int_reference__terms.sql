-- The parameters as columns, so that a rule can write terms.ms_limit_kw. dim_parameters has their units and articles.
{% set seed = ref('legal_parameters') %}

select
    operators.operator_key,
    {% for name in values_of('select distinct name from ' ~ seed ~ ' order by 1', seed) %}
    max(case when parameters.name = '{{ name }}' then parameters.value end) as {{ name }},
    {% endfor %}
    parameters.valid_from,
    parameters.valid_to
from {{ ref('int_reference__operators') }} as operators
inner join {{ ref('int_reference__parameters') }} as parameters on operators.terms_key = parameters.terms_key
group by operators.operator_key, parameters.valid_from, parameters.valid_to
