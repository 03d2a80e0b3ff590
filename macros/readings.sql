{#
    A peak code packs a value and its quarter-hour into one bigint, so that a plain max() finds the highest value and
    its earliest moment together. The low 22 bits count down the quarter-hours that are left until the year 2119.
#}
{% macro countdown(quarter_number) %}(5246015 - {{ quarter_number }}){% endmacro %}
{% macro peak_code(value, countdown) %}(({{ value }}) * 4194304 + {{ countdown }}){% endmacro %}
{% macro peak_value(code) %}{{ int_div(code, 4194304) }}{% endmacro %}
{% macro peak_second(code) %}((5246015 - ({{ code }}) % 4194304) * 900){% endmacro %}
{% macro peak_times(code, factor) %}{{ peak_code(peak_value(code) ~ ' * ' ~ factor, code ~ ' % 4194304') }}{% endmacro %}


{#
    A filter on the `source_id` values that a query returns, written out as a list: both engines then open only those
    files. `tables` names the relations that the query reads, which do not exist yet when a project is only compiled.
#}
{% macro only_sources(query, tables) -%}
    {%- set ready = execute and all_exist(tables) -%}
    {%- set ids = run_query(query).columns[0].values() if ready else [] -%}
    {{ 'source_id in (' ~ ids | join(', ') ~ ')' if ids else 'false' }}
{%- endmacro %}


{% macro all_exist(relations) %}
    {% for relation in relations if not adapter.get_relation(this.database, relation.schema, relation.identifier) %}
        {{ return(false) }}
    {% endfor %}
    {{ return(true) }}
{% endmacro %}


{# The sources of an input table that this incremental model has not reduced yet. #}
{% macro unreduced_sources(table_name) -%}
    {%- set files = ref('stg_input__files') -%}
    {%- set query -%}
        select cast(source_id as string) from {{ files }} where table_name = '{{ table_name }}'
        {% if is_incremental() %}and source_id not in (select distinct source_id from {{ this }}){% endif %}
    {%- endset -%}
    {{ only_sources(query, [files]) }}
{%- endmacro %}


{# The rows of a list of wanted details that this incremental model does not hold yet. #}
{% macro pending_details(details) %}
    select wanted.* from {{ details }} as wanted
    {% if is_incremental() %}
    where not exists (
        select 1 from {{ this }} as kept
        where kept.ean = wanted.ean and kept.part_id = wanted.part_id and kept.version = wanted.version
    )
    {% endif %}
{% endmacro %}


{% macro pending_sources(details) -%}
    {{ only_sources('select distinct cast(source_id as string) from (' ~ pending_details(details) ~ ') as pending', [details]) }}
{%- endmacro %}


{# A pre-hook: removes this incremental model's rows whose key is no longer in `wanted`. #}
{% macro forget_unwanted(wanted, key) %}
    {% if execute and is_incremental() %}
        {% set is_wanted %}
            exists (
                select 1 from {{ wanted }} as wanted
                where {% for name in key %}wanted.{{ name }} = kept.{{ name }}{{ ' and ' if not loop.last }}{% endfor %}
            )
        {% endset %}
        {{ adapter.dispatch('keep_only')(is_wanted) }}
    {% endif %}
{% endmacro %}

{% macro default__keep_only(condition) %}
    delete from {{ this }} as kept where not {{ condition }}
{% endmacro %}


{# Whether a reduced electricity day has readings on whole hours only: every fourth bit of its masks. #}
{% macro on_whole_hours(day) %}((({{ day }}.early_slots | {{ day }}.late_slots) & 4203359652212462) = 0){% endmacro %}


{#
    One reading per connection and interval. The highest revision wins, and equal duplicates count once. Of unequal ones
    the highest is kept, and the lowest is named as its rival.
#}
{% macro settled_readings(readings, interval, values) %}
    {%- set order -%}
        {% for value in values %}coalesce({{ value }}, 0) desc, {% endfor %}source_id, source_row
    {%- endset %}
    {%- set content %}{% for value in values %}coalesce({{ value }}, 0) {{ "= last_value(coalesce(" ~ value ~ ", 0)) over peers" }}{{ ' and ' if not loop.last }}{% endfor %}{% endset %}
    select * from (
        select
            *,
            row_number() over (partition by ean, {{ interval }}, revision order by {{ order }}) as place,
            max(revision) over (partition by ean, {{ interval }}) as newest_revision,
            case when not ({{ content }}) then last_value(source_id) over peers end as rival_source_id,
            case when not ({{ content }}) then last_value(source_row) over peers end as rival_source_row
        from {{ readings }}
        window peers as (
            partition by ean, {{ interval }}, revision order by {{ order }}
            rows between unbounded preceding and unbounded following
        )
    ) as ranked
    where place = 1 and revision = newest_revision
{% endmacro %}


{# An aggregate: the energy of quarter-hours with this power. #}
{% macro energy_of(power) %}{{ int_div('cast(sum(' ~ power ~ ') as bigint) + 2', 4) }}{% endmacro %}


{# Aggregates over quarter-hours: the peak codes, in watts and in watts times a percentage, and their sources. #}
{% macro peaks_of_quarter_hours() %}
    {%- set plain, weighted = peak_code('watts', 'countdown'), peak_code('watts * weight_percent', 'countdown') -%}
    max({{ plain }}) as peak,
    max(case when not is_peak_exempt then {{ plain }} end) as counting_peak,
    max({{ weighted }}) as weighted_peak,
    max_by(source_id, {{ plain }}) as source_id,
    max_by(source_id, {{ weighted }}) as weighted_source_id
{%- endmacro %}


{#
    Item columns for a peak. The relation in scope has the peak codes and their sources, `is_weighted`, and
    `fixed_factor`: the offshore factor, if it applies. A weighted code holds watts times a percentage.
#}
{% macro peak_columns() %}
    case
        when is_weighted then {{ exact([peak_value('weighted_peak')], ['100000'], scale=4) }}
        when fixed_factor is not null then {{ exact([peak_value('peak'), ('fixed_factor', 8)], ['1000'], scale=4) }}
        else {{ unscaled(peak_value('peak'), 3) }}
    end as quantity,
    {{ peak_second('case when is_weighted then weighted_peak else peak end') }} as peak_second,
    {{ unscaled('case when is_weighted then ' ~ int_div(peak_value('weighted_peak'), 'weight_percent') ~ ' else ' ~ peak_value('peak') ~ ' end', 3) }} as peak_value,
    case when is_weighted then {{ unscaled('weight_percent', 2) }} else fixed_factor end as peak_factor,
    case when is_weighted then weighted_source_id else source_id end as peak_source_id
{%- endmacro %}


{# Where two readings of one interval stand. It starts with their time, so that min() gives the first conflict. #}
{% macro conflict_text(readings, kept, rival) -%}
    {{ clock_text(readings ~ '.start_second') }} || ', in ' || {{ kept }}.source_name || ', row '
    || {{ as_text(readings ~ '.source_row') }} || ' and ' || {{ rival }}.source_name || ', row '
    || {{ as_text(readings ~ '.rival_source_row') }}
{%- endmacro %}

{% macro conflict_message() -%}
    'Readings of one interval and revision differ' || coalesce(
        ' in ' || {{ as_text('interval_count') }} || ' intervals; the first is ' || first_conflict, ''
    ) || '. Remove the wrong reading, or give the right one a higher revision.'
{%- endmacro %}
