{# Tools for dated input tables. #}

{# The rows of `relation` that start before an earlier row with the same `key` has ended, with a message. #}
{% macro overlapping_rows(relation, key) %}
    select
        'overlapping_periods' as code,
        {{ key }} as account_id,
        {{ place('ordered') }} || ', column valid_from: ' || {{ as_text('valid_from') }}
        || ' falls within an earlier period of ' || {{ key }} || ' (see ' || earlier_place
        || '). Set valid_to of the earlier row to the day before, or remove one of the two.' as message
    from (
        select
            {{ key }},
            valid_from,
            source_name,
            source_row,
            max(coalesce(valid_to, {{ open_end() }})) over earlier as earlier_end,
            lag({{ place('dated') }}) over (partition by {{ key }} order by valid_from, row_id) as earlier_place
        from {{ relation }} as dated
        where
            not is_faulty
            and {{ key }} in (select {{ key }} from {{ relation }} group by {{ key }} having count(*) > 1)
        window earlier as (
            partition by {{ key }} order by valid_from, row_id rows between unbounded preceding and 1 preceding
        )
    ) as ordered
    where valid_from <= earlier_end
{% endmacro %}


{# What holds an account in any dated table: an unreadable cell (which has its own finding), or impossible periods. #}
{% macro register_holds(relation, key) %}
    select
        'invalid_value' as code,
        {{ key }} as account_id,
        case
            when not is_faulty
                then {{ place('dated') }} || ', column valid_to: ' || {{ as_text('valid_to') }}
                || ' is before valid_from; correct one of them.'
        end as message
    from {{ relation }} as dated
    where is_faulty or valid_to < valid_from
    union all
    {{ overlapping_rows(relation, key) }}
{% endmacro %}


{# The rows of a register that are billed. #}
{% macro unheld(register, holds) %}
    select register.*
    from {{ register }} as register
    where
        register.ean is not null
        and not exists (select 1 from {{ holds }} as holds where holds.account_id = register.ean)
{% endmacro %}


{# All that decides a gas link's category and periodic charges. #}
{% macro gas_class_columns() %}
    {{ return([
        'operator_key', 'link_id', 'meter_type', 'pressure_mbar', 'annual_limit_m3', 'has_telemetry', 'contracted_m3h',
        'connection_type', 'grid_level', 'status', 'reserve_streets', 'is_metered', 'is_connection_point_only',
        'main_meter',
    ]) }}
{% endmacro %}


{# The rows of a staged table, less those whose `key` a scenario gives too. #}
{% macro overridden(table, key=none) %}
    select * from (
        select
            *,
            bool_or(is_scenario) over (partition by operator_key, commodity, year{{ ', ' ~ key if key }})
                as is_in_scenario
        from {{ table }}
    ) as given
    where is_scenario = is_in_scenario
{% endmacro %}


{# A staged table with `holder`, the one identity of its customer, and with the ids of int_reference__customer_ids. #}
{% macro with_holder(table) %}
    {%- set id = 'coalesce(given.customer_id, known.customer_id)' %}
    select
        {{ columns_replaced(table, 'given', {'customer_id': id}) }},
        coalesce('id ' || {{ id }}, 'name ' || lower(coalesce(given.customer, ''))) as holder
    from {{ table }} as given
    left join {{ ref('int_reference__customer_ids') }} as known on given.row_id = known.row_id
{% endmacro %}


{# A staged register with granted requests applied. `changed` maps its columns to those of int_requests__pieces. #}
{% macro with_requests(register, changed) %}
    {%- set replaced = {} %}
    {%- for name, taken in dict(changed, row_id='piece_id', valid_from='first_day', valid_to='last_day').items() %}
    {%- do replaced.update({name: 'coalesce(pieces.' ~ taken ~ ', register.' ~ name ~ ')'}) %}
    {%- endfor %}
    select {{ columns_replaced(register, 'register', replaced) }}, register.holder, pieces.requested_from
    from ({{ with_holder(register) }}) as register
    left join {{ ref('int_requests__pieces') }} as pieces on register.row_id = pieces.row_id
{% endmacro %}
