{# Schemas are named as configured, without the target's schema in front. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}


{# Views name no database, so that the published file answers under any file name or alias. #}
{% macro ref(model_name) %}
    {% set relation = builtins.ref(model_name) %}
    {{ return(relation.include(database=false) if relation.include is defined else relation) }}
{% endmacro %}
