{# Takes the place of dbt's macro for this project's seeds alone. #}
{% macro load_csv_rows(model, agate_table) %}
    {{ return((seed_literals if target.type == 'spark' else dbt.load_csv_rows)(model, agate_table)) }}
{% endmacro %}


{# dbt-spark's session method neither escapes quotes in seeds nor writes nulls, so this writes the literals itself. #}
{% macro seed_literals(model, agate_table) %}
    {% set types = model['config']['column_types'] %}
    {% set statement %}
        insert into {{ this }}
        select
            {%- for name in agate_table.column_names %}
            cast(col{{ loop.index }} as {{ types[name] }}){{ ', ' if not loop.last }}
            {%- endfor %}
        from values
        {%- for row in agate_table.rows %}
        ({% for cell in row -%}
            {{ 'null' if cell is none else "'" ~ cell | string | replace('\\', '\\\\') | replace("'", "\\'") ~ "'" }}
            {{- ', ' if not loop.last }}
        {%- endfor %}){{ ',' if not loop.last }}
        {%- endfor %}
    {% endset %}
    {% do adapter.add_query(statement, abridge_sql_log=true) %}
    {{ return(statement) }}
{% endmacro %}
