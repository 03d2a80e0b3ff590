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
    the published file answers under any file name or alias.
#}
{% macro ref() %}
    {% set relation = builtins.ref('nettarief', varargs[-1]) %}
    {{ return(relation if is_guest() or relation.include is not defined else relation.include(database=false)) }}
{% endmacro %}


{# A file never changes, so its reduced readings are kept. A host's table may change anywhere. #}
{% macro kept_between_builds() %}{{ return('table' if is_guest() else 'incremental') }}{% endmacro %}
