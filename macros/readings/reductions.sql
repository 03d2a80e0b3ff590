{# Whether a reduced electricity day has readings on whole hours only: every fourth bit of its masks. #}
{% macro on_whole_hours(day) %}((({{ day }}.early_slots | {{ day }}.late_slots) & 4203359652212462) = 0){% endmacro %}

{# The same for whole and half hours: every second bit. #}
{% macro on_half_hours(day) %}((({{ day }}.early_slots | {{ day }}.late_slots) & 3002399751580330) = 0){% endmacro %}

{# A day with at least this many readings, none at a quarter past or to, has no quarter-hours. #}
{% macro half_hours_from() %}12{% endmacro %}


{#
    One row per `key`: a connection's interval, or one quantity of it. The highest revision wins, and equal duplicates
    count once. Of unequal ones the highest is kept, and the lowest is named as its rival.
#}
{% macro settled_readings(readings, key, value) %}
    {%- set peers = 'partition by ' ~ key ~ ', revision order by ' ~ value ~ ' desc, source_id, source_row' %}
    {%- set differs = value ~ ' != last_value(' ~ value ~ ') over peers' %}
    select * from (
        select
            *,
            row_number() over ({{ peers }}) as place,
            max(revision) over (partition by {{ key }}) as newest_revision,
            case when {{ differs }} then last_value(source_id) over peers end as rival_source_id,
            case when {{ differs }} then last_value(source_row) over peers end as rival_source_row
        from {{ readings }}
        window peers as ({{ peers }} rows between unbounded preceding and unbounded following)
    ) as ranked
    where place = 1 and revision = newest_revision
{% endmacro %}


{# An aggregate: the energy of quarter-hours with this power. #}
{% macro energy_of(power) %}{{ int_div('cast(sum(' ~ power ~ ') as bigint) + 2', 4) }}{% endmacro %}


{# The columns of a reduced electricity day that add up over days. #}
{% macro daily_totals() %}
    {{ return(['wh', 'standard_wh', 'south_wh', 'feed_in_wh', 'inductive_varh', 'capacitive_varh']) }}
{% endmacro %}


{# The intervals that a reduced row's readings state, as bits that can be or-ed. One without offtake is `other`. #}
{% macro length_bit(name) %}{{ {'unstated': 1, 'quarter': 2, 'hour': 4, 'other': 8}[name] }}{% endmacro %}


{#
    Aggregates over electricity `readings` that are joined to their `quarters`. Summing columns that no file has would
    add a tenth to the time.
#}
{% macro reduced_quantities() %}
    {%- set delivered = delivered_columns('electricity_readings') -%}
    {%- set others = ['kwh_feed_in', 'kvarh_inductive', 'kvarh_capacitive'] -%}
    count(*) as reading_count,
    {% if 'minutes' in delivered or others | select('in', delivered) | list -%}
    bit_or(case
        when readings.wh is null then {{ length_bit('other') }}
        when readings.minutes is null then {{ length_bit('unstated') }}
        when readings.minutes = 15 then {{ length_bit('quarter') }}
        when readings.minutes = 60 then {{ length_bit('hour') }}
        else {{ length_bit('other') }}
    end)
    {%- else %}{{ length_bit('unstated') }}{% endif %} as lengths,
    cast(sum(readings.wh) as bigint) as wh,
    {%- for total, column in [
        ('feed_in_wh', 'kwh_feed_in'), ('inductive_varh', 'kvarh_inductive'), ('capacitive_varh', 'kvarh_capacitive')
    ] %}
    cast({{ 'sum(readings.' ~ total ~ ')' if column in delivered else 'null' }} as bigint) as {{ total }},
    {%- endfor %}
    max({{ peak_code('readings.wh', 'quarters.countdown') }}) as highest
{%- endmacro %}


{# The aggregates that depend on the time of day, over rows that each lie within one hour kind of `calendar`. #}
{% macro timed_quantities(calendar, wh, highest_wh, countdown) %}
    cast(sum({{ wh }} & {{ calendar }}.in_standard) as bigint) as standard_wh,
    cast(sum({{ wh }} & {{ calendar }}.in_south) as bigint) as south_wh,
    max({{ peak_code(highest_wh ~ ' * ' ~ calendar ~ '.weight_percent', countdown) }}) as highest_weighted
{%- endmacro %}


{# Aggregates that make one row of the reduced rows of several files. `rows` names the relation in scope. #}
{% macro merged_quantities(rows) %}
    cast(sum(reading_count) as bigint) as reading_count,
    bit_or(lengths) as lengths,
    {%- for total in daily_totals() %}
    cast(sum({{ total }}) as bigint) as {{ total }},
    {%- endfor %}
    max(highest) as highest,
    max(highest_weighted) as highest_weighted,
    max_by({{ rows }}.source_id, {{ rows }}.highest) as source_id,
    max_by({{ rows }}.source_id, {{ rows }}.highest_weighted) as weighted_source_id
{%- endmacro %}


{# A part has at most 100 intervals. Each gets a bit of its own in one of two masks. #}
{% macro slot_bits(slot) %}
    case when {{ slot }} < 52 then cast(1 as bigint) << cast({{ slot }} as int) else 0 end as early_bit,
    case when {{ slot }} >= 52 then cast(1 as bigint) << cast({{ slot }} - 52 as int) else 0 end as late_bit
{%- endmacro %}


{# Readings that start at no interval of the calendar make up a part of their own, which belongs to no day. #}
{% macro stray_part() %}0{% endmacro %}
{% macro part_of(calendar, part='part_id') %}coalesce({{ calendar }}.{{ part }}, {{ stray_part() }}){% endmacro %}


{# The rows of a reduction whose connection and part lie in several files. Cheap when each file has its own days. #}
{% macro in_several_files(reduction, part='part_id') %}
    select reduced.*
    from {{ reduction }} as reduced
    inner join (
        select ean, {{ part }} from {{ reduction }}
        where {{ part }} in (select {{ part }} from {{ reduction }} group by 1 having min(source_id) < max(source_id))
        group by 1, 2
        having count(*) > 1
    ) as shared on reduced.ean = shared.ean and reduced.{{ part }} = shared.{{ part }}
{% endmacro %}


{# A reduction over all files: the rows of `shared`, which merges those of several files, and all its other rows. #}
{% macro over_all_files(reduction, shared, columns, part='part_id') %}
    {%- for rows in [shared, reduction] %}
    select
        ean,
        {{ part }},
        {%- for name in columns %}
        {{ 'source_id as ' if name == 'weighted_source_id' and rows == reduction }}{{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ rows }} as reduced
    {{ 'union all' if loop.first }}
    {%- endfor %}
    where not exists (
        select 1 from {{ shared }} as shared where shared.ean = reduced.ean and shared.{{ part }} = reduced.{{ part }}
    )
{% endmacro %}


{# What a reduced electricity row holds once its files are merged. #}
{% macro merged_columns() %}
    {{ return(['reading_count', 'lengths', 'highest', 'highest_weighted', 'source_id', 'weighted_source_id']
        + daily_totals()) }}
{% endmacro %}


{# Whether a reduced part has more readings than intervals with one. #}
{% macro has_duplicates() %}reading_count > bit_count(early_slots) + bit_count(late_slots){% endmacro %}
