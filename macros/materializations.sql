{#
    Nobody reads the build while it runs, and publishing is atomic by other means. So on DuckDB a model is replaced in
    one transaction, without dbt's usual temporary name, backup and renames, which cost more than most models do.
#}
{% macro replace_relation(relation, create_statement) %}
    {% set existing = load_cached_relation(this) %}
    {% set drop = 'drop ' ~ existing.type ~ ' if exists ' ~ existing ~ ';' if existing else '' %}
    {{ write_relation(relation, drop ~ create_statement) }}
{% endmacro %}


{% macro write_relation(relation, statements) %}
    {{ run_hooks(pre_hooks) }}
    {% call statement('main') %}{{ statements }}{% endcall %}
    {% do persist_docs(relation, model) %}
    {{ run_hooks(post_hooks) }}
    {% do adapter.commit() %}
{% endmacro %}


{% materialization table, adapter='duckdb' %}
    {% set relation = this.incorporate(type='table') %}
    {{ replace_relation(relation, create_table_as(false, relation, compiled_code)) }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{% materialization view, adapter='duckdb' %}
    {% set relation = this.incorporate(type='view') %}
    {{ replace_relation(relation, create_view_as(relation, compiled_code)) }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{# Appends directly. dbt's own way writes the new rows twice, and compares the columns of both tables. #}
{% materialization incremental, adapter='duckdb' %}
    {% set relation = this.incorporate(type='table') %}
    {% if config.get('incremental_strategy') != 'append' %}
        {{ exceptions.raise_compiler_error("An incremental model needs incremental_strategy='append'") }}
    {% elif is_incremental() %}
        {{ write_relation(relation, 'insert into ' ~ relation ~ ' by name (' ~ compiled_code ~ '\n)') }}
    {% else %}
        {{ replace_relation(relation, create_table_as(false, relation, compiled_code)) }}
    {% endif %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{# dbt-spark's session method neither escapes quotes in seeds nor writes nulls, so this writes the literals itself. #}
{% macro spark__load_csv_rows(model, agate_table) %}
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
