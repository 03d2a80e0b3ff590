{# The columns that any file of an input table has. #}
{% macro delivered_columns(table_name) %}
    {%- set files = ref('stg_input__files') -%}
    {%- set query = 'select distinct column_names from ' ~ files ~ " where table_name = '" ~ table_name ~ "'" -%}
    {{ return((values_of(query, files) | join(' ')).split()) }}
{% endmacro %}


{# A filter on the `source_id` values of a query, written out as a list: both engines then open only those files. #}
{% macro only_sources(query, table) -%}
    {%- set ids = values_of(query, table) -%}
    {{ 'source_id in (' ~ ids | join(', ') ~ ')' if ids else 'false' }}
{%- endmacro %}


{# The sources of an input table that this incremental model has not reduced yet. #}
{% macro unreduced_sources(table_name) -%}
    {%- set files = ref('stg_input__files') -%}
    {%- set query -%}
        select cast(source_id as string) from {{ files }} where table_name = '{{ table_name }}'
        {% if is_incremental() %}and source_id not in (select distinct source_id from {{ this }}){% endif %}
    {%- endset -%}
    {{ only_sources(query, files) }}
{%- endmacro %}


{# The rows of `wanted` whose key this incremental model does not hold yet. #}
{% macro pending_rows(wanted, key) %}
    select wanted.* from {{ wanted }} as wanted
    {% if is_incremental() %}
    where not exists (select 1 from {{ this }} as kept where {{ wanted_is_kept(key) }})
    {% endif %}
{% endmacro %}


{% macro wanted_is_kept(key) -%}
    {% for name in key %}wanted.{{ name }} = kept.{{ name }}{{ ' and ' if not loop.last }}{% endfor %}
{%- endmacro %}


{% macro pending_sources(wanted, key) -%}
    {%- set query = 'select distinct cast(source_id as string) from (' ~ pending_rows(wanted, key) ~ ') as pending' -%}
    {{ only_sources(query, wanted) }}
{%- endmacro %}


{# The single readings of the pending details: only their files are opened. `calendar` gives each its part_id. #}
{% macro pending_readings(details, readings, calendar) %}
    {%- set key = ['ean', 'part_id', 'version'] %}
    select
        candidates.*,
        pending.part_id,
        pending.version
    from (select * from {{ readings }} where {{ pending_sources(details, key) }}) as candidates
    left join {{ calendar }} as calendar on candidates.start_key = calendar.start_key
    inner join (select distinct ean, part_id, version from ({{ pending_rows(details, key) }}) as wanted) as pending
        on candidates.ean = pending.ean and {{ part_of('calendar') }} = pending.part_id
{% endmacro %}


{# One row per needed part and file that holds it. The version changes when such a file comes, goes or changes. #}
{% macro details_of(needed, file_parts) %}
    select
        file_parts.ean,
        file_parts.part_id,
        file_parts.source_id,
        bit_xor(file_parts.source_id) over (partition by file_parts.ean, file_parts.part_id) as version
    from {{ file_parts }} as file_parts
    inner join {{ needed }} as needed on file_parts.ean = needed.ean and file_parts.part_id = needed.part_id
{% endmacro %}


{# A pre-hook: removes this incremental model's rows whose key is no longer in `wanted`. #}
{% macro forget_unwanted(wanted, key) %}
    {% if execute and is_incremental() %}
        {% set is_wanted = 'exists (select 1 from ' ~ wanted ~ ' as wanted where ' ~ wanted_is_kept(key) ~ ')' %}
        {{ adapter.dispatch('keep_only')(is_wanted) }}
    {% endif %}
{% endmacro %}

{% macro default__keep_only(condition) %}
    delete from {{ this }} as kept where not {{ condition }}
{% endmacro %}

{# Parquet tables have no delete. #}
{% macro spark__keep_only(condition) %}
    {% if run_query('select 1 from ' ~ this ~ ' as kept where not ' ~ condition ~ ' limit 1').rows %}
        {% set aside = this ~ '__wanted' %}
        {% set wanted = 'select * from ' ~ this ~ ' as kept where ' ~ condition %}
        {% do run_query('create table ' ~ aside ~ ' using parquet as ' ~ wanted) %}
        {% do run_query('insert overwrite table ' ~ this ~ ' select * from ' ~ aside) %}
        {% do run_query('drop table ' ~ aside) %}
    {% endif %}
{% endmacro %}
