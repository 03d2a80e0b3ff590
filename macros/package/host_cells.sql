{# One cell of a host's table, by the rule that input_contract() has for its column. #}

{# The host's column as it is given, or null if it is absent. A column of the wrong type stops the build. #}
{% macro given_cell(table, column, rule, found) -%}
    {%- set whole = 'u?(tiny|small|big|huge)?int(eger)?|long|short' -%}
    {%- set text = ('varchar|string|text|char|enum|uuid|' ~ whole, 'text', 'string') -%}
    {%- set number = ('decimal|numeric|double|float|real|' ~ whole, 'a number, such as decimal', 'int') -%}
    {%- set day = ('date', 'date', 'date') -%}
    {%- set accepted, wanted, empty_type = {
        'text': text, 'choice': text, 'capacity': text, 'number': number, 'whole': number, 'day': day, 'month': day,
        'flag': ('boolean', 'boolean', 'boolean'), 'moment': (instant_type(), instant_type(), instant_type()),
    }[rule.kind] -%}
    {%- set given = found.get(column) -%}
    {%- set cell = given and adapter.quote(given.name) -%}
    {%- if found and (rule.required or column == input_contract()[table].measure) and not given -%}
        {{ exceptions.raise_compiler_error(
            'Table ' ~ host_name(table) ~ ' has no column ' ~ column ~ '. Add it, with type ' ~ wanted ~ '.'
        ) }}
    {%- elif given and modules.re.fullmatch('(' ~ accepted ~ ')([(].*)?', given.dtype | lower) -%}
        {%- if empty_type == 'string' -%}
            nullif(trim({{ as_text(cell) }}), '')
        {%- elif rule.kind == 'day' -%}
            case when {{ cell }} < date '9999-01-01' then {{ cell }} end
        {%- else -%}
            {{ cell }}
        {%- endif -%}
    {#- A loader that guesses types gives any type to a column without values. -#}
    {%- elif given and run_query(
        'select 1 from ' ~ host_relation(table) ~ ' where ' ~ cell ~ ' is not null limit 1'
    ).rows -%}
        {{ exceptions.raise_compiler_error(
            'Table ' ~ host_name(table) ~ ', column ' ~ column ~ ': its type is ' ~ given.dtype | lower
            ~ ', and nettarief needs ' ~ wanted ~ '. Cast it, for example in a view.'
        ) }}
    {%- else -%}
        cast(null as {{ empty_type }})
    {%- endif -%}
{%- endmacro %}


{# The typed value, or null if the cell breaks its rule. A reading becomes whole thousandths, and a moment seconds. #}
{% macro typed_cell(cell, rule, is_reading) -%}
    {%- if rule.kind == 'number' and is_reading -%}
        {#- The small addend settles a tie such as 1.0005 as its decimal digits would, not as its binary value would. -#}
        case when {{ cell }} between {{ rule.least }} and {{ rule.most }}
            then cast(floor(cast({{ cell }} as double) * 1000 + 0.500001e0) as bigint) end
    {%- elif rule.kind == 'number' -%}
        {#- By way of text, a float counts with the digits that it shows. -#}
        case when {{ cell }} between {{ rule.least }} and {{ rule.most }}
            then try_cast({{ as_text(cell) }} as decimal(18, {{ rule.scale }})) end
    {%- elif rule.kind == 'whole' -%}
        case when {{ cell }} between {{ rule.least }} and {{ rule.most }} and {{ cell }} % 1 = 0
            {{- ' and ' ~ cell ~ ' in (' ~ rule.only | join(', ') ~ ')' if rule.only }} then cast({{ cell }} as int) end
    {%- elif rule.kind == 'choice' -%}
        case replace(replace(replace(lower({{ cell }}), ' ', ''), '_', ''), '-', '')
            {%- for spelling, word in rule.spellings.items() %} when '{{ spelling }}' then '{{ word }}'{% endfor %} end
    {%- elif rule.kind == 'capacity' -%}
        {{ typed_capacity("replace(replace(lower(" ~ cell ~ "), ' ', ''), ',', '.')") }}
    {%- elif rule.kind in ('day', 'month') -%}
        case when year({{ cell }}) between 1900 and 2999
            {{- ' and day(' ~ cell ~ ') = 1' if rule.kind == 'month' }} then {{ cell }} end
    {%- elif rule.kind == 'moment' -%}
        {%- set second = int_div(microseconds_of(cell), 1000000) -%}
        case when {{ second }} between 946684800 and 4070905199 then {{ second }} end
    {%- else -%}
        {{ cell }}
    {%- endif -%}
{%- endmacro %}


{# In one spelling: 3x25A or 630 kVA. "1.250 kVA" could be thousands or decimals, and is refused. #}
{% macro typed_capacity(bare) -%}
    {%- set number = 'try_cast(regexp_extract(' ~ bare ~ ", '^([0-9.]+)', 1) as decimal(11, 3))" -%}
    case
        when {{ matches(bare, '^[13][x*][1-9][0-9]{0,3}a?$') }}
            then replace(replace({{ bare }}, '*', 'x'), 'a', '') || 'A'
        when {{ matches(bare, '^[0-9]{1,8}([.][0-9]{1,2})?kva$') }} and {{ number }} > 0
            then {{ plain(number) }} || ' kVA'
        when {{ matches(bare, '^[0-9]{1,5}([.][0-9]{1,3})?mva$') }} and {{ number }} > 0
            then {{ plain(number ~ ' * 1000') }} || ' kVA'
    end
{%- endmacro %}
