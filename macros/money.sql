{#
    The one place where money is multiplied and divided. Engines divide decimals as floats, or at a scale of their
    own, so this works on whole numbers of 38 digits and rounds once, half away from zero.

    `times` and `over` list whole-number expressions, or (expression, decimals) pairs for decimal ones.
    Divisors must be positive; a zero gives null. The result is a decimal(18, scale).
#}
{% macro exact(times, over=[], scale=2) -%}
    {%- set shift = scale - decimals_in(times) + decimals_in(over) -%}
    {%- set dividend = wide_product(times, [shift, 0] | max) -%}
    {%- set divisor = 'nullif(' ~ wide_product(over, [-shift, 0] | max) ~ ', 0)' -%}
    {%- set nudged = '2 * ' ~ dividend ~ ' + ' ~ sign_of(times) ~ ' * ' ~ divisor -%}
    {{ unscaled(wide_div(nudged, '2 * ' ~ divisor), scale) }}
{%- endmacro %}


{% macro decimals_in(terms) %}
    {{ return(terms | reject('string') | map('last') | sum) }}
{% endmacro %}


{% macro sign_of(terms) -%}
    {%- for term in terms -%}
        (case when {{ term if term is string else term[0] }} < 0 then -1 else 1 end){{ ' * ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{% macro wide_product(terms, zeros) -%}
    ({{ wide(10 ** zeros) }}
    {%- for term in terms %} * {{ wide(term if term is string else scaled(*term)) }}{% endfor -%}
    )
{%- endmacro %}


{# A decimal as a whole number of its smallest unit. Taking it in two parts keeps DuckDB on 64-bit arithmetic. #}
{% macro scaled(number, decimals) -%}
    {#- The fraction times its unit fits 18 digits only up to 8 decimals. -#}
    {%- set digits = decimals + 1 if decimals <= 8 else 19 -%}
    (cast(floor({{ number }}) as bigint) * {{ 10 ** decimals }} + cast(
        cast(({{ number }}) - floor({{ number }}) as decimal({{ digits }}, {{ decimals }}))
        * cast({{ 10 ** decimals }} as decimal({{ decimals + 1 }}, 0)) as bigint
    ))
{%- endmacro %}


{# A whole number of the smallest unit as a decimal. #}
{% macro unscaled(number, decimals) -%}
    {%- set unit = '0.' ~ '0' * (decimals - 1) ~ '1' if decimals else '1' -%}
    cast(cast(cast({{ number }} as bigint) as decimal(18, 0)) * {{ unit }} as decimal(18, {{ decimals }}))
{%- endmacro %}


{#
    Rounds `amount` (6 decimals) to cents so that each `partition` adds up to `total`: every row is rounded down, and
    the cents that are left go to the largest remainders. `order` settles ties.
#}
{% macro largest_remainder(amount, total, partition, order) -%}
    {%- set micros = scaled(amount, 6) -%}
    {%- set remainder = '((' ~ micros ~ ' % 10000 + 10000) % 10000)' -%}
    {%- set cents = int_div(micros ~ ' - ' ~ remainder, 10000) -%}
    {%- set rank = 'row_number() over (partition by ' ~ partition ~ ' order by ' ~ remainder ~ ' desc, ' ~ order
        ~ ')' -%}
    {%- set left = scaled(total, 2) ~ ' - sum(' ~ cents ~ ') over (partition by ' ~ partition ~ ')' -%}
    {{ unscaled(cents ~ ' + case when ' ~ rank ~ ' <= ' ~ left ~ ' then 1 else 0 end', 2) }}
{%- endmacro %}
