{#
    Nobody reads the build while it runs, and publishing is atomic by other means. So on DuckDB a model is replaced in
    one transaction, without dbt's usual temporary name, backup and renames, which cost more than most models do.
    Only `nettarief refresh` loads this folder, so no other project can get these in place of dbt's own.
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
