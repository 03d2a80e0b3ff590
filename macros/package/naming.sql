{# Whether this project is installed as a package in another, its host. #}
{% macro is_guest() %}{{ return(project_name != 'nettarief') }}{% endmacro %}


{# dbt applies this to the project's own models and seeds only. As a guest they get schemas that no host has. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {%- if is_guest() -%}
        {{ var('nettarief_schema_prefix', target.schema ~ '_nettarief') }}_{{ custom_schema_name }}
    {%- else -%}
        {{ custom_schema_name or target.schema }}
    {%- endif -%}
{%- endmacro %}


{#
    dbt would take a host's model of the same name first. On its own, the project's views name no database, so that
    the published file answers under any file name or alias. Only `nettarief_rules` puts a host's model in place of one
    of ours.
#}
{% macro ref() %}
    {% set name = varargs[-1] %}
    {% if is_guest() %}
        {% do leave_out_if_idle() %}
        {% if name in var('nettarief_rules', {}) %}
            {{ return(hosts_model(var('nettarief_rules')[name])) }}
        {% elif is_idle(name) %}
            {{ return(stand_in(name)) }}
        {% endif %}
    {% endif %}
    {% set relation = builtins.ref('nettarief', name) %}
    {{ return(relation if is_guest() or relation.include is not defined else relation.include(database=false)) }}
{% endmacro %}


{# A file never changes, so its reduced readings are kept. A host's table may change anywhere. #}
{% macro kept_between_builds() %}{{ return('table' if is_guest() else 'incremental') }}{% endmacro %}


{# A model that the host names in a variable, by its bare name or as "{{ ref('name') }}". #}
{% macro hosts_model(given) %}
    {% set names = modules.re.findall("['\"]([^'\"]+)['\"]", given) or [given] %}
    {{ return(builtins.ref(*names)) }}
{% endmacro %}
