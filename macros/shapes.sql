{#
    Every subject ends in rows of the same few shapes. A subject's model gives the columns that it has use for;
    these macros stack such models, and fill in the rest. int_billing__items says what each column means.
#}

{% macro stack_items(relations) %}
    {{ stack(relations, item_columns()) }}
{% endmacro %}


{# The items of these rule models, which are the ones that a host may replace. #}
{% macro stack_rules(names) %}
    {% for name in var('nettarief_rules', {}) if name not in names %}
        {{ exceptions.raise_compiler_error(
            'nettarief_rules has ' ~ name ~ '. The models that can be replaced are ' ~ names | join(', ')
        ) }}
    {% endfor %}
    {% set relations = [] %}
    {% for name in names %}
        {% do relations.append(ref(name)) %}
    {% endfor %}
    {{ stack_items(relations) }}
{% endmacro %}


{% macro stack_findings(relations) %}
    {{ stack(relations, {
        'code': 'string', 'commodity': 'string', 'account_id': 'string', 'month': 'date', 'message': 'string',
    }) }}
{% endmacro %}


{# `union all` by column name. A column outside the shape is a mistake, and stops the build. #}
{% macro stack(relations, shape) %}
    {%- for relation in relations %}
    {%- set present = columns_of(relation) | map(attribute='name') | list %}
    {%- for name in present if name not in shape %}
        {{ exceptions.raise_compiler_error(relation ~ ' has column ' ~ name ~ ', which is not in its shape') }}
    {%- endfor %}
    select
        {%- for name, data_type in shape.items() %}
        cast({{ name if name in present else 'null' }} as {{ data_type }}) as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ relation }}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
{% endmacro %}


{# The columns of an item, with their types. #}
{% macro item_columns() %}
    {{ return({
        'case_id': 'string', 'commodity': 'string', 'operator_key': 'string', 'month': 'date',
        'first_day': 'date', 'last_day': 'date', 'component': 'string', 'segment': 'string', 'category': 'string',
        'rule_id': 'string', 'quantity': 'decimal(18, 4)', 'line_ref': 'string', 'note': 'string',
        'share_numerator': 'bigint', 'share_denominator': 'bigint',
        'years_numerator': 'int', 'years_denominator': 'int',
        'is_summed': 'boolean', 'is_provisional': 'boolean', 'is_optional': 'boolean',
        'is_in_total': 'boolean', 'is_supplied_abroad': 'boolean',
        'rate_component': 'string', 'rate_day': 'date', 'connection_type': 'string', 'band_capacity': 'decimal(18, 4)',
        'given_rate': 'decimal(18, 8)', 'given_unit': 'string', 'given_source': 'string',
        'peak_at': moment_type(), 'peak_value': 'decimal(18, 3)', 'peak_factor': 'decimal(18, 8)',
        'peak_source_id': 'bigint', 'doubt': 'string', 'finding_code': 'string', 'finding': 'string',
    }) }}
{% endmacro %}


{# The columns of an item that a host adds. The register gives the rest. #}
{% macro added_item_columns() %}
    {% set shape = {'account_id': 'string'} %}
    {% for name in [
        'first_day', 'last_day', 'line_ref', 'quantity', 'component', 'rate_component', 'given_rate', 'given_unit',
        'given_source', 'note', 'is_provisional',
    ] %}
        {% do shape.update({name: item_columns()[name]}) %}
    {% endfor %}
    {{ return(shape) }}
{% endmacro %}


{# The case of a register row or group agreement that is billed on its own. #}
{% macro own_case(row_id) %}'row ' || {{ as_text(row_id) }}{% endmacro %}


{# The item columns that say which electricity case is billed, at whose rates, and on which days. #}
{% macro electricity_item(rows, segment) %}
    {{ rows }}.case_id,
    'electricity' as commodity,
    {{ rows }}.operator_key,
    '{{ segment }}' as segment,
    {{ rows }}.category,
    {{ rows }}.band_capacity,
    {{ rows }}.month,
    {{ rows }}.first_day,
    {{ rows }}.last_day
{%- endmacro %}


{# Whether a component is one of the three that bill a large connection's kWh. #}
{% macro is_energy(component) %}{{ component }} in ('energy', 'energy_normal', 'energy_low'){% endmacro %}


{# The item columns that say whose rates apply to a telemetry register row. #}
{% macro telemetry_item(row) %}
    'gas' as commodity,
    {{ row }}.operator_key,
    'telemetry' as segment,
    {{ row }}.category,
    {{ row }}.connection_type,
    {{ row }}.capacity_m3h as band_capacity
{%- endmacro %}


{# All columns of `relation`, known as `alias`. `replaced` gives some another value, of the same type. #}
{% macro columns_replaced(relation, alias, replaced) -%}
    {%- for column in columns_of(relation) -%}
    {%- if column.name in replaced -%}
    cast({{ replaced[column.name] }} as {{ column.dtype }}) as {{ column.name }}
    {%- else -%}
    {{ alias }}.{{ column.name }}
    {%- endif %}{{ ', ' if not loop.last }}
    {%- else -%}
    {{ alias }}.*
    {%- endfor %}
{%- endmacro %}


{# A query's first column. `table` is the relation that it reads, which does not exist yet when only compiling. #}
{% macro values_of(query, table) %}
    {%- set ready = execute and adapter.get_relation(this.database, table.schema, table.identifier) -%}
    {{ return(run_query(query).columns[0].values() if ready else []) }}
{% endmacro %}
