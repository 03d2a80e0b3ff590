{{ config(materialized='view') }}

with register as (
    {{ with_requests(ref('stg_electricity__connections'), {'contracted_kw': 'contracted'}) }}
)

select
    *,
    {{ key_of([
        "'e'", 'operator_key', 'capacity', 'is_switched', 'has_circuit_breaker', 'is_metered', 'is_production_only',
        'grid_level', 'stated_category', 'contracted_kw', 'lamp_posts', 'group_id is null'
    ]) }} as class_key
from register
