{% macro exact(text) %}upper({{ text }}){% endmacro %}

{% macro default__wide(number) %}0{% endmacro %}

{% macro generate_schema_name(custom_schema_name, node) %}{{ custom_schema_name or target.schema }}{% endmacro %}
