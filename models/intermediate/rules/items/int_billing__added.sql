-- The items in the models that a host names in `nettarief_items`, each with the register row of its first day.
--
-- Rule general.added_items: no article
-- Grain: one row per item that a host adds.
{% set shape = added_item_columns() %}
{% set named = var('nettarief_items', []) %}
{% set relations = [] %}
{% for name in ([named] if named is string else named) %}
{% do relations.append(hosts_model(name)) %}
{% endfor %}

with given as (
    {{ stack(relations, shape) if relations else no_rows(shape) }}
)

select
    given.*,
    'added ' || {{ as_text('register.row_id') }} as case_id,
    register.row_id,
    register.commodity,
    register.operator_key,
    register.segment,
    register.category,
    register.capacity,
    register.customer,
    register.customer_id,
    register.supplier,
    register.is_held
from given
left join {{ ref('int_register__connections') }} as register
    on given.account_id = register.ean and {{ in_force('register', 'given.first_day') }}
