{# An operator may let a small excess pass; above its threshold the whole excess counts. #}
{% macro is_gas_overrun(peak, allowed, threshold) -%}
    coalesce(
        {{ wide(scaled(peak, 4)) }} * 100000000 > {{ wide(scaled(allowed, 4)) }} * {{ scaled(threshold, 8) }}, false
    )
{%- endmacro %}


{# An aggregate over int_requests__peaks: since when the highest of them holds. Of equal ones the first counts. #}
{% macro first_day_of_highest(peaks) -%}
    max_by({{ peaks }}.first_day, {{ scaled(peaks ~ '.peak_kw', 3) }} * 100000 - {{ day_number(peaks ~ '.first_day') }})
{%- endmacro %}


{# When a run of an electricity contract last rose: in the month of its raising peak, or else with its start. #}
{% macro rise_day(raising_peak, run) -%}
    case
        when {{ raising_peak }} is not null
            then greatest({{ run }}.run_start, {{ month_start(day_of_second(peak_second(raising_peak))) }})
        when {{ run }}.contracted_kw > {{ run }}.previous_kw then {{ run }}.run_start
    end
{%- endmacro %}


{# Why a peak does not raise an electricity contract, if so (Systeemcode 7.2, 7.6, 7.7 and 7.25-26). #}
{% macro no_rise_reason(contract, levels) -%}
    case
        when {{ contract }}.is_group then 'a group contract does not rise'
        when {{ contract }}.is_in_congestion_area then 'a contract does not rise in a congested area'
        when {{ contract }}.transport_right like 'time%' then 'a time-bound contract does not rise'
        when {{ levels }}.overrun_reach = 'none' then 'an LS contract does not rise'
    end
{%- endmacro %}


{# The peak of an electricity contract period, if it is above the contract and raises it. #}
{% macro overrun_peak(usage) -%}
    case
        when {{ usage }}.no_rise_reason is null
            and {{ peak_value(usage ~ '.counting_peak') }} > {{ usage }}.contracted_kw * 1000
            then {{ usage }}.counting_peak
    end
{%- endmacro %}
