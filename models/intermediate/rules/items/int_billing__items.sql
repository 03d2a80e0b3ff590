-- The items of all rules, in one shape. _items.yml says what each column means. Here a case becomes a pattern: the item
-- of a class is cut to each stretch that its connections have, and any other case is a pattern by itself.
--
-- Rule general.lines: E 1.3.1; G 1.3 (2026: E 1.3; G 1.3)
-- Grain: one row per quantity to be priced, from every subject.
{% set rules = [
    'int_electricity__small_items',
    'int_electricity__time_of_use_items',
    'int_electricity__connection_items',
    'int_electricity__contract_items',
    'int_electricity__energy_items',
    'int_electricity__month_peak_items',
    'int_electricity__week_peak_items',
    'int_electricity__reactive_items',
    'int_electricity__group_items',
    'int_gas__periodic_items',
    'int_gas__overrun_items',
    'int_gas__day_items',
    'int_gas__interruption_items',
    'int_transmission__items',
    'int_works__work_items',
    'int_works__restitution_items',
    'int_works__bespoke_items',
    'int_advice__connection_items',
    'int_advice__fuse_items',
    'int_advice__gas_items',
    'int_billing__added_items',
] %}
{% set cut = {
    'first_day': 'greatest(items.first_day, shared.stretch_from)',
    'last_day': 'least(items.last_day, shared.stretch_to)',
} %}
{% set columns = [] %}
{% for name in item_columns() if name != 'case_id' %}
{% do columns.append(cut[name] ~ ' as ' ~ name if name in cut else 'items.' ~ name) %}
{% endfor %}

with items as (
    {{ stack_rules(rules) }}
),

tried as (
    select distinct
        case_id,
        is_contract_only
    from {{ ref('int_advice__cases') }}
)

select
    case
        when shared.case_id is null then items.case_id
        else {{ key_of(['shared.case_id', 'shared.stretch_from', 'shared.stretch_to']) }}
    end as pattern_id,
    tried.case_id is not null as is_candidate,
    {{ columns | join(', ') }}
from items
left join {{ ref('int_register__shared_cases') }} as shared
    on items.case_id = shared.case_id and items.first_day = shared.first_day
left join tried on items.case_id = tried.case_id
-- Where only the contracted kW can differ from the bill, no other line of a candidate is priced.
where items.component = 'contracted_capacity' or not coalesce(tried.is_contract_only, false)
