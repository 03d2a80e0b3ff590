{# What the loader tells of its files, told of the host's tables. #}

{# The columns of each input table that the host has. #}
{% macro host_tables() %}
    {% set present = {} %}
    {% if execute and not (var('nettarief_source_schema', none) or named_tables()) %}
        {{ exceptions.raise_compiler_error(
            'Set nettarief_source_schema under vars to the schema with the input tables, or name each table in a '
            ~ 'variable such as nettarief_electricity_connections.'
        ) }}
    {% endif %}
    {% for name in input_contract() %}
        {% set found = host_columns(name) %}
        {% do present.update({name: found} if found else {}) %}
    {% endfor %}
    {{ return(present) }}
{% endmacro %}


{% macro host_files() %}
    {{ no_rows({
        'source_id': 'bigint', 'source_name': 'string', 'table_name': 'string', 'file_name': 'string',
        'sha256': 'string', 'byte_count': 'bigint', 'row_count': 'bigint', 'fault_count': 'bigint',
        'how_read': 'string', 'landed_rows': 'bigint', 'duplicate_rows': 'bigint', 'set_aside_rows': 'bigint',
        'set_aside_reasons': 'string', 'column_names': 'string', 'first_second': 'bigint', 'last_second': 'bigint',
    }) }}
    {%- for name, found in host_tables().items() %}
    {%- set is_readings = input_contract()[name].measure %}
    {%- set set_aside = 'count(faulty_column)' if is_readings else '0' %}
    {%- set second = 'case when faulty_column is null then start end' if is_readings else 'cast(null as bigint)' %}
    union all
    select
        {{ host_number(name) }}, '{{ host_name(name) }}', '{{ name }}', '{{ host_name(name) }}',
        null, null, count(*) - {{ set_aside }}, count(faulty_column),
        'A table of the host project', count(*) - {{ set_aside }}, 0, {{ set_aside }},
        null, '{{ found | select('in', input_contract()[name].columns) | join(' ') }}',
        min({{ second }}), max({{ second }})
    from ({{ typed_rows(name, found) }}) as checked
    {%- endfor %}
{% endmacro %}


{% macro host_faults() %}
    {{ no_rows({
        'source_id': 'bigint', 'source_row': 'bigint', 'column_name': 'string', 'cell': 'string', 'problem': 'string',
        'account_id': 'string', 'start_second': 'bigint',
    }) }}
    {%- for name, found in host_tables().items() %}
    {%- set table = input_contract()[name] %}
    union all
    select
        {{ host_number(name) }},
        source_row,
        faulty_column,
        coalesce(case faulty_column
            {%- for column, rule in table.columns.items() %}
            {%- set cell = column ~ '__given' %}
            when '{{ column }}' then {{ as_text(
                clock(int_div(microseconds_of(cell), 1000000)) if rule.kind == 'moment' else cell
            ) }}
            {%- endfor %}
        end, ''),
        case
            {%- for column, rule in table.columns.items() %}
            when faulty_column = '{{ column }}'
                then case when {{ column }}__given is null then 'is empty; fill it in' else '{{ rule.problem }}' end
            {%- endfor %}
        end,
        {{ table.account or 'null' }},
        {{ 'start' if 'start' in table.columns else 'null' }}
    from ({{ typed_rows(name, found) }}) as checked
    where faulty_column is not null
    {%- endfor %}
{% endmacro %}


{% macro host_notes() %}
    {{ no_rows({'code': 'string', 'message': 'string'}) }}
    {%- for name, found in host_tables().items() %}
    {%- set unknown = found | reject('in', input_contract()[name].columns) | join(', ') %}
    {%- set lacking = subject_tables().get(name, []) | select('in', idle_subjects()) | join(' and ') %}
    {%- if lacking %}
    union all
    select 'unknown_file', 'Table {{ host_name(name) }} is not billed. Add {{ lacking }} to nettarief_subjects.'
    {%- endif %}
    {%- if unknown %}
    union all
    select
        'unknown_column',
        'Table {{ host_name(name) }} has columns that are not read: {{ modules.re.sub('[^\\w, ]', '?', unknown) }}.'
    {%- endif %}
    {%- else %}
    union all
    select 'no_input', 'Schema {{ var('nettarief_source_schema', '') }} has no input table. Check nettarief_source_schema.'
    {%- endfor %}
{% endmacro %}


{% macro host_period() %}
    {%- set months = [] %}
    {%- for name in ['nettarief_first_month', 'nettarief_last_month'] %}
        {%- set given = var(name, '') | string %}
        {%- if execute and not modules.re.fullmatch('20(09|[1-8][0-9]|9[0-8])-(0[1-9]|1[0-2])(-01)?', given) %}
            {{ exceptions.raise_compiler_error(
                'Set ' ~ name ~ ' under vars to a month from 2009 to 2098, such as "2026-03". It is "' ~ given ~ '".'
            ) }}
        {%- endif %}
        {%- do months.append(given[:7] ~ '-01') %}
    {%- endfor %}
    {%- if execute and months[0] > months[1] %}
        {{ exceptions.raise_compiler_error('nettarief_first_month is after nettarief_last_month. Swap them.') }}
    {%- endif %}
    select date '{{ months[0] }}' as first_day, last_day(date '{{ months[1] }}') as last_day
{% endmacro %}
