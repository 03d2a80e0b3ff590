{#
    A peak code packs a value and its quarter-hour into one bigint, so that a plain max() finds the highest value and
    its earliest moment together. The low 22 bits count down the quarter-hours that are left until the year 2119.
#}
{% macro countdown(quarter_number) %}(5246015 - {{ quarter_number }}){% endmacro %}
{% macro peak_code(value, countdown) %}((({{ value }}) << 22) | ({{ countdown }})){% endmacro %}
{% macro peak_value(code) %}(({{ code }}) >> 22){% endmacro %}
{% macro peak_countdown(code) %}(({{ code }}) & 4194303){% endmacro %}
{% macro peak_second(code) %}((5246015 - {{ peak_countdown(code) }}) * 900){% endmacro %}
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


{#
    Item columns for a peak. The relation in scope has the peak codes and their sources, `is_weighted`, and
    `fixed_factor`: the offshore factor, if it applies. A weighted code holds watts times a percentage.
#}
{% macro peak_columns() %}
    case
        when is_weighted then {{ exact([peak_value('weighted_peak')], ['100000'], scale=4) }}
        when fixed_factor is not null then {{ exact([peak_value('peak'), ('fixed_factor', 8)], ['1000'], scale=4) }}
        else {{ unscaled(peak_value('peak'), 3) }}
    end as quantity,
    {{ peak_second('case when is_weighted then weighted_peak else peak end') }} as peak_second,
    case
        when is_weighted then {{ unscaled(int_div(peak_value('weighted_peak'), 'weight_percent'), 3) }}
        else {{ unscaled(peak_value('peak'), 3) }}
    end as peak_value,
    case when is_weighted then {{ unscaled('weight_percent', 2) }} else fixed_factor end as peak_factor,
    case when is_weighted then weighted_source_id else source_id end as peak_source_id
{%- endmacro %}


{# EHS and HS weigh each hour by annex B; at sea one factor holds for all hours (3.7.5). #}
{% macro peak_weighting(levels, terms, contract) %}
    {%- set applies = levels ~ '.is_weighted and ' ~ terms ~ '.peak_weighting = 1' -%}
    {{ applies }} and not {{ contract }}.is_offshore as is_weighted,
    case when {{ applies }} and {{ contract }}.is_offshore then {{ terms }}.offshore_peak_factor end as fixed_factor
{%- endmacro %}


{# For a line's note: how a row of int_gas__peaks came by its peak. #}
{% macro gas_peak_note(peaks) -%}
    case
        when {{ peaks }}.peak_second is null then 'The peak is the annual use times the highest hour of profile G2C'
        when {{ peaks }}.mj_per_m3 is null then 'The peak counts as measured'
        else 'At ' || {{ plain(peaks ~ '.mj_per_m3') }} || ' MJ/m3 the peak counts as '
            || {{ plain(peaks ~ '.peak_m3h') }} || ' m3/h'
    end
{%- endmacro %}
