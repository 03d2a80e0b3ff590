{# Where a host's input tables are: in its variables, or else in its source schema. #}

{# A variable such as "{{ ref('my_rates') }}", as text. It is meant for dbt's own `ref`, not for the package's. #}
{% macro hosts_value(name) %}
    {% set own = context['ref'] %}
    {% do context.update({'ref': builtins.ref}) %}
    {% set value = var(name) %}
    {% do context.update({'ref': own}) %}
    {{ return(value | string | trim) }}
{% endmacro %}


{# The relation of an input table, which need not exist. Without a variable for it or a schema, there is none. #}
{% macro host_relation(name) %}
    {% if not var.has_var('nettarief_' ~ name) %}
        {{ return(source('nettarief', name) if var('nettarief_source_schema', none) else none) }}
    {% endif %}
    {% set given = hosts_value('nettarief_' ~ name) %}
    {% if execute and '__dbt__cte__' in given %}
        {{ exceptions.raise_compiler_error('nettarief_' ~ name ~ ' names an ephemeral model. Make that a view.') }}
    {% endif %}
    {#- With --empty, dbt wraps the relation in a query. -#}
    {% set bare = modules.re.sub('^[(]select [*] from | where false limit 0[)].*$', '', given) %}
    {% set parts = [none, target.schema] + modules.re.findall('"[^"]+"|`[^`]+`|[^.]+', bare) | map('trim', '"`') | list %}
    {% set database = parts[-3] if parts | length > 4 else target.database if target.type != 'spark' else none %}
    {{ return(api.Relation.create(database=database, schema=parts[-2], identifier=parts[-1])) }}
{% endmacro %}


{# The columns that the host's table has, by their name in the input table. An absent table has none. #}
{% macro host_columns(name) %}
    {% set table, found = host_relation(name), {} %}
    {% if not (execute and table) %}
        {{ return(found) }}
    {% elif not adapter.get_relation(table.database, table.schema, table.identifier) %}
        {% if var.has_var('nettarief_' ~ name) and flags.WHICH in ('run', 'build') %}
            {{ exceptions.raise_compiler_error(
                'nettarief_' ~ name ~ ' is ' ~ table ~ ', which does not exist. Build it too, or correct the variable.'
            ) }}
        {% endif %}
        {{ return(found) }}
    {% endif %}
    {% for column in adapter.get_columns_in_relation(table) %}
        {% do found.update({column.name | lower: column}) %}
    {% endfor %}
    {% set variable, mapped = 'nettarief_' ~ name ~ '_columns', {} %}
    {% for ours, theirs in var(variable, {}).items() %}
        {% if ours not in input_contract()[name].columns %}
            {{ exceptions.raise_compiler_error(
                variable ~ ' maps ' ~ ours ~ ', which is no column of ' ~ name ~ '. Write ours first, as in ean: my_id.'
            ) }}
        {% elif theirs | lower not in found %}
            {{ exceptions.raise_compiler_error(
                variable ~ ' maps ' ~ ours ~ ' to ' ~ theirs ~ ', but ' ~ host_name(name) ~ ' has ' ~ found | join(', ')
            ) }}
        {% endif %}
        {% do mapped.update({ours: found[theirs | lower]}) %}
    {% endfor %}
    {% for theirs in var(variable, {}).values() %}
        {% do found.pop(theirs | lower, none) %}
    {% endfor %}
    {% do found.update(mapped) %}
    {{ return(found) }}
{% endmacro %}


{# For messages, in which it stands between quotes. #}
{% macro host_name(name) %}
    {%- set table = host_relation(name) -%}
    {{ modules.re.sub('[^\\w. -]', '?', table.schema ~ '.' ~ table.identifier) if table else name }}
{%- endmacro %}


{# For source freshness: the start of the newest reading. A table that the host does not have cannot be late. #}
{% macro newest_reading(table) -%}
    {%- set start = var('nettarief_' ~ table.identifier ~ '_columns', {}).get('start', 'start') -%}
    {%- if adapter.get_relation(table.database, table.schema, table.identifier) -%}
        select max({{ adapter.quote(start) if project_name != 'nettarief' else 'start_key' }}) from {{ table }}
    {%- else -%}
        select {{ current_timestamp() }}
    {%- endif -%}
{%- endmacro %}
