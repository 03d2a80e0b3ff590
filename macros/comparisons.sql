{# Whether `value` is above `limit` x `factor`, without rounding. The first two have up to 4 decimals, the factor 8. #}
{% macro exceeds(value, limit, factor) -%}
    coalesce({{ wide(scaled(value, 4)) }} * 100000000 > {{ wide(scaled(limit, 4)) }} * {{ scaled(factor, 8) }}, false)
{%- endmacro %}


{# An aggregate: `column` of the row with the highest `value`. Of equal ones, that with the lowest `moment` counts. #}
{% macro at_highest(column, value, moment, decimals=3) -%}
    max_by({{ column }}, {{ wide(scaled(value, decimals)) }} * 10000000000 - {{ moment }})
{%- endmacro %}


{# Aggregates: the highest of the peaks that `rows` has as NAME_kw, NAME_second and NAME_source_id. #}
{% macro highest_peak(rows, name, decimals=3) -%}
    {%- set peak = rows ~ '.' ~ name -%}
    max({{ peak }}_kw) as {{ name }}_kw,
    {{ at_highest(peak ~ '_second', peak ~ '_kw', peak ~ '_second', decimals) }} as {{ name }}_second,
    {{ at_highest(peak ~ '_source_id', peak ~ '_kw', peak ~ '_second', decimals) }} as {{ name }}_source_id
{%- endmacro %}
