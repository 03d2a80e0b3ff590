{# A decimal without trailing zeros, for messages. #}
{% macro plain(number) %}regexp_replace(cast({{ number }} as string), '[.]?0+$', ''){% endmacro %}

{% macro as_text(value) %}cast({{ value }} as string){% endmacro %}

{# A Dutch clock time, to the minute, for messages. #}
{% macro clock_text(seconds) %}substr(cast({{ dutch_clock(seconds) }} as string), 1, 16){% endmacro %}

{# The moment of a peak, or its month if it comes from monthly figures. #}
{% macro peak_text(moment) -%}
    substr({{ clock_text(seconds_of(moment)) }}, 1, case when {{ is_monthly_moment(moment) }} then 7 else 16 end)
{%- endmacro %}

{# The same as a timestamp on the Dutch clock, which monthly figures lack. #}
{% macro peak_clock(moment) -%}
    case when not {{ is_monthly_moment(moment) }} then {{ dutch_clock(seconds_of(moment)) }} end
{%- endmacro %}

{# Where an input row stands, for messages. The readings in a host's table have no row number. #}
{% macro place(row) %}{{ row }}.source_name || {{ in_row(row ~ '.source_row') }}{% endmacro %}
{% macro in_row(number) %}coalesce(', row ' || cast({{ number }} as string), ''){% endmacro %}

{# A category or connection type as tariffs are matched on it: without case, spaces and no-break spaces. #}
{% macro category_key(text) %}replace(replace(lower({{ text }}), ' ', ''), chr(160), ''){% endmacro %}


{# Whether a text is an EAN of 18 digits with the right GS1 check digit. `number` is a column with its try_cast to
   bigint. Only the last digit of the sum counts, so each term may keep the digits before its own. #}
{% macro is_ean(text, number) -%}
    case
        when {{ matches(text, '^[0-9]{18}$') }} then (
            {%- for place in range(18) %}
            {{ '+ ' if not loop.first }}{{ 3 if place is odd else 1 }} * {{ int_div(number, 10 ** place) }}
            {%- endfor %}
        ) % 10 = 0
        else false
    end
{%- endmacro %}


{# A rule's articles in the numbering in force on a day. One that only one of the two texts has cites that one. #}
{% macro cited_article(rules, day) -%}
    case
        when {{ rules }}.article = 'none' then {{ rules }}.article_2026
        when {{ day }} >= {{ rules }}.article_2026_from and {{ rules }}.article_2026 != 'none'
            then {{ rules }}.article_2026
        else {{ rules }}.article
    end
{%- endmacro %}
