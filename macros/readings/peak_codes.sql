{#
    A peak code packs a value and its quarter-hour into one bigint, so that a plain max() finds the highest value and
    its earliest moment together. The low 22 bits count down the quarter-hours that are left until the year 2119.
#}
{% macro countdown(quarter_number) %}(5246015 - {{ quarter_number }}){% endmacro %}
{% macro peak_code(value, countdown) %}(cast({{ value }} as bigint) * 4194304 + ({{ countdown }})){% endmacro %}
{% macro peak_value(code) %}(({{ code }}) >> 22){% endmacro %}
{% macro peak_countdown(code) %}(({{ code }}) & 4194303){% endmacro %}
{% macro peak_moment(code) %}{{ clock('(5246015 - ' ~ peak_countdown(code) ~ ') * 900') }}{% endmacro %}
{% macro peak_times(code, factor) -%}
    {{ peak_code(peak_value(code) ~ ' * ' ~ factor, peak_countdown(code)) }}
{%- endmacro %}


{# Aggregates over quarter-hours: the peak codes, in watts and in watts times a percentage, and their sources. #}
{% macro peaks_of_quarter_hours() %}
    {%- set plain, weighted = peak_code('watts', 'countdown'), peak_code('watts * weight_percent', 'countdown') -%}
    max({{ plain }}) as peak,
    max(case when not is_peak_exempt then {{ plain }} end) as counting_peak,
    max({{ weighted }}) as weighted_peak,
    max_by(source_id, {{ plain }}) as source_id,
    max_by(source_id, {{ weighted }}) as weighted_source_id
{%- endmacro %}


{# A peak code as two plain columns: NAME_kw and NAME_at. A weighted code holds watts times a percentage. #}
{% macro unpacked(code, name, decimals=3) -%}
    {{ unscaled(peak_value(code), decimals) }} as {{ name }}_kw,
    {{ peak_moment(code) }} as {{ name }}_at
{%- endmacro %}
