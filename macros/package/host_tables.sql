{# As a guest, these macros do in SQL what the loader does with files: they type the rows and find their faults. #}

{# An input table, in the shape that `nettarief load` gives it. #}
{% macro input_table(name) -%}
    {%- do leave_out_if_idle() -%}
    {%- if not is_guest() -%}
        {{ source('nettarief', name) }}
    {%- elif name in ledger_contract() -%}
        ({{ no_rows(ledger_contract()[name]) }})
    {%- elif name in input_contract() -%}
        {%- set is_readings = input_contract()[name].measure -%}
        {%- do config(materialized='view' if is_readings else 'table') -%}
        ({{ (host_readings if is_readings else host_rows)(name) }})
    {%- else -%}
        {%- do config(materialized='table') -%}
        {%- set writers = {
            'input_files': host_files, 'input_faults': host_faults, 'input_notes': host_notes,
            'billing_period': host_period,
        } -%}
        ({{ writers[name]() }})
    {%- endif -%}
{%- endmacro %}


{% macro no_rows(types) -%}
    select {% for name, type in types.items() %}cast(null as {{ type }}) as {{ name }}{{ ', ' if not loop.last }}{% endfor %}
    where false
{%- endmacro %}


{% macro host_number(name) %}{{ return((input_contract() | list).index(name) + 1) }}{% endmacro %}


{# The host's rows with the contract's columns: each as given (NAME__given) and as typed, and the first that is faulty. #}
{% macro typed_rows(name, found) %}
    {%- set table = input_contract()[name] %}
    {%- set cells = {} %}
    {%- for column, rule in table.columns.items() %}
        {%- do cells.update({column: given_cell(name, column, rule, found)}) %}
    {%- endfor %}
    select
        *,
        case
            {%- for column, rule in table.columns.items() %}
            when {{ column }} is null{{ ' and ' ~ column ~ '__given is not null' if not rule.required }} then '{{ column }}'
            {%- endfor %}
        end as faulty_column
    from (
        select
            {%- for column, rule in table.columns.items() %}
            {{ column }}__given,
            {{ typed_cell(column ~ '__given', rule, table.measure) }} as {{ column }},
            {%- endfor %}
            {#- A table has no order of its own. Numbering the readings would cost more than billing them. #}
            cast({% if table.measure %}null{% else %}row_number() over (
                order by {% for column in cells %}{{ column }}__given nulls last{{ ', ' if not loop.last }}{% endfor %}
            ){% endif %} as bigint) as source_row
        from (
            select {% for column, cell in cells.items() %}{{ cell }} as {{ column }}__given{{ ', ' if not loop.last }}{% endfor %}
            {{ 'from ' ~ host_relation(name) if found else 'where false' }}
        ) as cells
        {#- A row without a value is no reading; in other tables only a wholly empty row is passed over. #}
        where false
            {%- for column, rule in table.columns.items() if rule.kind == 'number' or not table.measure %}
            or {{ column }}__given is not null
            {%- endfor %}
    ) as typed
{% endmacro %}


{% macro host_rows(name) %}
    select
        {{ input_contract()[name].columns | join(', ') }},
        faulty_column is not null as is_faulty,
        source_row,
        cast({{ host_number(name) }} as bigint) as source_id,
        '{{ host_name(name) }}' as source_name,
        false as is_scenario,
        {{ host_number(name) * 10000000000 }} + source_row as row_id
    from ({{ typed_rows(name, host_columns(name)) }}) as checked
{% endmacro %}


{# An unusable reading is set aside. Any other faulty row stays, marked, so that its account can be held. #}
{% macro host_readings(name) %}
    select
        {%- for column, rule in input_contract()[name].columns.items() %}
        {%- if rule.kind == 'moment' %}
        {{ microseconds_of(column ~ '__given') }} as {{ column }}_microsecond,
        {{ instant_key(column ~ '__given') }} as {{ column }}_key,
        {%- else %}
        {{ column }}{{ ' as ' ~ column ~ '_milli' if rule.kind == 'number' }},
        {%- endif %}
        {%- endfor %}
        source_row,
        cast({{ host_number(name) }} as bigint) as source_id
    from ({{ typed_rows(name, host_columns(name)) }}) as checked
    where faulty_column is null
{% endmacro %}
