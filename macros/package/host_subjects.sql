{#
    A host builds only some subjects. The models of the others are disabled, and `ref` gives an empty query with their
    columns instead, so that every mart still exists. dbt decides this while it parses, before it can look at any table.
#}

{% macro named_tables() %}
    {% set named = [] %}
    {% for name in input_contract() if var.has_var('nettarief_' ~ name) %}
        {% do named.append(name) %}
    {% endfor %}
    {{ return(named) }}
{% endmacro %}


{# Those that the host neither names, nor has a variable for. A source schema alone may hold any. #}
{% macro idle_subjects() %}
    {% if not is_guest() or (var('nettarief_source_schema', none) and not var.has_var('nettarief_subjects')) %}
        {{ return([]) }}
    {% endif %}
    {% set known, wanted = subject_tables().values() | sum(start=[]) | unique | list, var('nettarief_subjects', []) %}
    {% set wanted = [wanted] if wanted is string else wanted | list %}
    {% for name in wanted if name not in known %}
        {{ exceptions.raise_compiler_error('nettarief_subjects has ' ~ name ~ '. The subjects are ' ~ known | join(', ')) }}
    {% endfor %}
    {% for table, subjects in subject_tables().items() if var.has_var('nettarief_' ~ table) %}
        {% do wanted.extend(subjects) %}
    {% endfor %}
    {{ return(known | reject('in', wanted) | list) }}
{% endmacro %}


{% macro is_idle(name) %}
    {% set subjects = subject_models().get(name) if is_guest() else none %}
    {{ return(subjects and subjects | select('in', idle_subjects()) | list) }}
{% endmacro %}


{% macro leave_out_if_idle() %}
    {% if not execute and is_idle(model.name) %}
        {% do config(enabled=false) %}
    {% endif %}
{% endmacro %}


{# What stands in for an idle model. A comment in it names the model, for `columns_of`. #}
{% macro stand_in(name) %}
    {{ return('(/* ' ~ name ~ ' */ ' ~ no_rows(idle_columns().get(name, {'unread': 'int'})) ~ ')') }}
{% endmacro %}


{# The `name` and `dtype` of each column of what `ref` gave. #}
{% macro columns_of(relation) %}
    {% if not execute or relation is not string %}
        {{ return(adapter.get_columns_in_relation(relation) if execute else []) }}
    {% endif %}
    {% set columns = [] %}
    {% for name, dtype in idle_columns()[relation.split()[1]].items() %}
        {% do columns.append({'name': name, 'dtype': dtype}) %}
    {% endfor %}
    {{ return(columns) }}
{% endmacro %}
