{# Everything in which DuckDB (the default) and Spark differ. Models use these, and no engine's own functions. #}

{# Whole-number division of whole numbers, towards zero. #}
{% macro int_div(dividend, divisor) %}{{ return(adapter.dispatch('int_div')(dividend, divisor)) }}{% endmacro %}
{% macro default__int_div(dividend, divisor) %}(({{ dividend }}) // ({{ divisor }})){% endmacro %}
{% macro spark__int_div(dividend, divisor) %}(({{ dividend }}) div ({{ divisor }})){% endmacro %}

{# A whole number of up to 38 digits. Both engines fail on overflow. #}
{% macro wide(number) %}{{ return(adapter.dispatch('wide')(number)) }}{% endmacro %}
{% macro default__wide(number) %}cast({{ number }} as hugeint){% endmacro %}
{% macro spark__wide(number) %}cast({{ number }} as decimal(38, 0)){% endmacro %}

{#
    `int_div` of wide numbers, with a positive divisor. DuckDB divides those bit by bit, so it first tries 64 bits,
    which nearly all amounts fit.
#}
{% macro wide_div(dividend, divisor) %}{{ return(adapter.dispatch('wide_div')(dividend, divisor)) }}{% endmacro %}
{% macro default__wide_div(dividend, divisor) -%}
    coalesce(try_cast({{ dividend }} as bigint) // try_cast({{ divisor }} as bigint), {{ int_div(dividend, divisor) }})
{%- endmacro %}
{% macro spark__wide_div(dividend, divisor) %}{{ int_div(dividend, divisor) }}{% endmacro %}

{# In a select list: one row for each whole number from `first` through `last`. #}
{% macro each_number(first, last) %}{{ return(adapter.dispatch('each_number')(first, last)) }}{% endmacro %}
{% macro default__each_number(first, last) %}unnest(generate_series({{ first }}, {{ last }})){% endmacro %}
{% macro spark__each_number(first, last) %}explode(sequence({{ first }}, {{ last }}, 1)){% endmacro %}

{# One text that tells combinations of these values apart, nulls included. DuckDB's concat passes over nulls. #}
{% macro key_of(values) %}{{ return(adapter.dispatch('key_of')(values)) }}{% endmacro %}
{% macro default__key_of(values) %}concat({{ values | join(", '|', ") }}){% endmacro %}
{% macro spark__key_of(values) -%}
    concat_ws('|'{% for value in values %}, coalesce(cast({{ value }} as string), ''){% endfor %})
{%- endmacro %}

{# An aggregate: the distinct texts, sorted and separated by commas. #}
{% macro listed(text) %}{{ return(adapter.dispatch('listed')(text)) }}{% endmacro %}
{% macro default__listed(text) %}array_to_string(list_sort(list_distinct(list({{ text }}))), ', '){% endmacro %}
{% macro spark__listed(text) %}array_join(array_sort(collect_set({{ text }})), ', '){% endmacro %}

{% macro matches(text, pattern) %}{{ return(adapter.dispatch('matches')(text, pattern)) }}{% endmacro %}
{% macro default__matches(text, pattern) %}regexp_matches({{ text }}, '{{ pattern }}'){% endmacro %}
{% macro spark__matches(text, pattern) %}regexp_like({{ text }}, '{{ pattern }}'){% endmacro %}

{% macro days_between(first, last) %}{{ return(adapter.dispatch('days_between')(first, last)) }}{% endmacro %}
{% macro default__days_between(first, last) %}cast(({{ last }}) - ({{ first }}) as int){% endmacro %}
{% macro spark__days_between(first, last) %}datediff({{ last }}, {{ first }}){% endmacro %}

{% macro add_months(day, months) %}{{ return(adapter.dispatch('add_months')(day, months)) }}{% endmacro %}
{% macro default__add_months(day, months) %}cast({{ day }} + to_months(cast({{ months }} as int)) as date){% endmacro %}
{% macro spark__add_months(day, months) %}add_months({{ day }}, cast({{ months }} as int)){% endmacro %}

{# A count of seconds since 1970 as a timestamp without a zone. #}
{% macro clock(seconds) %}{{ return(adapter.dispatch('clock')(seconds)) }}{% endmacro %}
{% macro default__clock(seconds) %}make_timestamp(cast({{ seconds }} as bigint) * 1000000){% endmacro %}
{% macro spark__clock(seconds) -%}
    (timestamp_ntz '1970-01-01 00:00:00' + interval '1' second * cast({{ seconds }} as bigint))
{%- endmacro %}

{# What a Dutch clock shows at an instant, whatever the session's time zone. #}
{% macro dutch_clock(seconds) %}{{ return(adapter.dispatch('dutch_clock')(seconds)) }}{% endmacro %}
{% macro default__dutch_clock(seconds) %}timezone('Europe/Amsterdam', to_timestamp({{ seconds }})){% endmacro %}
{% macro spark__dutch_clock(seconds) %}convert_timezone('UTC', 'Europe/Amsterdam', {{ clock(seconds) }}){% endmacro %}

{#
    An instant as the readings' `start_key` has it. DuckDB joins a timestamp that comes straight from Parquet once per
    distinct value, and not once per row.
#}
{% macro moment_key(seconds) %}{{ return(adapter.dispatch('moment_key')(seconds)) }}{% endmacro %}
{% macro default__moment_key(seconds) %}to_timestamp({{ seconds }}){% endmacro %}
{% macro spark__moment_key(seconds) %}cast({{ seconds }} as bigint) * 1000000{% endmacro %}

{# The type of an instant in a host's table, and such an instant as microseconds since 1970 and as a `moment_key`. #}
{% macro instant_type() %}{{ return(adapter.dispatch('instant_type')()) }}{% endmacro %}
{% macro default__instant_type() %}timestamp with time zone{% endmacro %}
{% macro spark__instant_type() %}timestamp{% endmacro %}

{% macro microseconds_of(instant) %}{{ return(adapter.dispatch('microseconds_of')(instant)) }}{% endmacro %}
{% macro default__microseconds_of(instant) %}epoch_us({{ instant }}){% endmacro %}
{% macro spark__microseconds_of(instant) %}unix_micros({{ instant }}){% endmacro %}

{% macro instant_key(instant) %}{{ return(adapter.dispatch('instant_key')(instant)) }}{% endmacro %}
{% macro default__instant_key(instant) %}{{ instant }}{% endmacro %}
{% macro spark__instant_key(instant) %}unix_micros({{ instant }}){% endmacro %}

{# The type of a moment, which is a timestamp in UTC without a zone, and a moment or a day as seconds since 1970. #}
{% macro moment_type() %}{{ return(adapter.dispatch('moment_type')()) }}{% endmacro %}
{% macro default__moment_type() %}timestamp{% endmacro %}
{% macro spark__moment_type() %}timestamp_ntz{% endmacro %}

{% macro seconds_of(moment) %}{{ return(adapter.dispatch('seconds_of')(moment)) }}{% endmacro %}
{% macro default__seconds_of(moment) %}(epoch_us(cast({{ moment }} as timestamp)) // 1000000){% endmacro %}
{% macro spark__seconds_of(moment) -%}
    timestampdiff(second, timestamp_ntz '1970-01-01 00:00:00', cast({{ moment }} as timestamp_ntz))
{%- endmacro %}

{# A text without any match of a pattern. #}
{% macro without(text, pattern) %}{{ return(adapter.dispatch('without')(text, pattern)) }}{% endmacro %}
{% macro default__without(text, pattern) %}regexp_replace({{ text }}, '{{ pattern }}', '', 'g'){% endmacro %}
{% macro spark__without(text, pattern) %}regexp_replace({{ text }}, '{{ pattern }}', ''){% endmacro %}

{# An aggregate: a number that tells sets of texts apart, within one build. #}
{% macro set_code(text) %}{{ return(adapter.dispatch('set_code')(text)) }}{% endmacro %}
{% macro default__set_code(text) %}sum({{ wide('hash(' ~ text ~ ')') }}){% endmacro %}
{% macro spark__set_code(text) %}sum({{ wide('xxhash64(' ~ text ~ ')') }}){% endmacro %}

{# A number of 60 bits for a text, the same on every engine and in every build. #}
{% macro lasting_number(text) %}{{ return(adapter.dispatch('lasting_number')(text)) }}{% endmacro %}
{% macro default__lasting_number(text) %}cast('0x' || substr(md5({{ text }}), 1, 15) as bigint){% endmacro %}
{% macro spark__lasting_number(text) %}cast(conv(substr(md5({{ text }}), 1, 15), 16, 10) as bigint){% endmacro %}
