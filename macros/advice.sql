{# A peak plus the margin that the advice keeps. #}
{% macro with_margin(peak, percent) -%}
    {{ exact([(peak, 4), ('100 + ' ~ percent, 8)], ['100'], scale=4) }}
{%- endmacro %}


{# The sentences whose condition holds, as one text. #}
{% macro remarks(conditions) -%}
    nullif(concat_ws(' '{% for condition, text in conditions %}, case when {{ condition }} then '{{ text }}' end{% endfor %}), '')
{%- endmacro %}
