{{ config(materialized='view') }}
{% set details = [
    'address', 'vat_number', 'iban', 'street', 'postcode', 'city', 'country', 'kvk', 'reference', 'payment_days',
    'peppol_id', 'invoice_prefix', 'first_invoice_number',
] %}

-- Rows of one name that disagree may be namesakes. Neither is then taken for the other.
with parties as (
    select
        min(name) as name,
        customer_id,
        {% for name in details %}
        min({{ name }}) as {{ name }},
        {% endfor %}
        greatest(
            {% for name in details %}
            count(distinct {{ name }}){{ ',' if not loop.last }}
            {% endfor %}
        ) > 1 as is_ambiguous
    from {{ ref('stg_accounting__parties') }}
    where not is_faulty
    group by lower(name), customer_id
)

select
    name,
    {% for name in details %}
    case when not is_ambiguous then {{ name }} end as {{ name }},
    {% endfor %}
    customer_id,
    is_ambiguous,
    known.short_name as operator
from parties
left join {{ ref('stg_billing__operator_names') }} as known on lower(parties.name) = known.spelling
