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


{# The column that a reduced day has for each window of the seed time_windows. It holds Wh times a percentage. #}
{% macro window_columns() %}
    {%- set seed, columns = ref('time_windows'), {} -%}
    {%- for name in values_of('select distinct time_window from ' ~ seed ~ ' order by 1', seed) -%}
        {%- do columns.update({name: 'window_' ~ loop.index}) -%}
    {%- endfor -%}
    {{ return(columns) }}
{% endmacro %}


{# The value of that column for the window whose name is in the column `window`. #}
{% macro in_window(reduced, window) -%}
    case
        when {{ reduced }}.wh is null then cast(null as bigint)
        {%- for name, column in window_columns().items() %}
        when {{ window }} = '{{ name }}' then {{ reduced }}.{{ column }}
        {%- endfor %}
    end
{%- endmacro %}


{# The columns of a reduced electricity day that add up over days. #}
{% macro daily_totals() %}
    {{ return(['wh', 'feed_in_wh', 'inductive_varh', 'capacitive_varh'] + window_columns().values() | list) }}
{% endmacro %}


{# The intervals that a reduced row's readings state, as bits that can be or-ed. One without offtake is `other`. #}
{% macro length_bit(name) %}{{ {'unstated': 1, 'quarter': 2, 'hour': 4, 'other': 8}[name] }}{% endmacro %}


{# A part has at most 100 intervals. Each gets a bit of its own in one of two masks. #}
{% macro slot_bits(slot) %}
    case when {{ slot }} < 52 then cast(1 as bigint) << cast({{ slot }} as int) else 0 end as early_bit,
    case when {{ slot }} >= 52 then cast(1 as bigint) << cast({{ slot }} - 52 as int) else 0 end as late_bit
{%- endmacro %}


{# Readings that start at no interval of the calendar make up a part of their own, which belongs to no day. #}
{% macro stray_part() %}0{% endmacro %}
{% macro part_of(calendar) %}coalesce({{ calendar }}.part_id, {{ stray_part() }}){% endmacro %}


{# The rows of a reduction whose connection and part lie in several files. Cheap when each file has its own days. #}
{% macro in_several_files(reduction) %}
    select reduced.*
    from {{ reduction }} as reduced
    inner join (
        select ean, part_id from {{ reduction }}
        where part_id in (select part_id from {{ reduction }} group by 1 having min(source_id) < max(source_id))
        group by 1, 2
        having count(*) > 1
    ) as shared on reduced.ean = shared.ean and reduced.part_id = shared.part_id
{% endmacro %}


{# A reduction over all files: the rows of `shared`, which merges those of several files, and all its other rows. #}
{% macro over_all_files(reduction, shared, columns) %}
    {%- for rows in [shared, reduction] %}
    select
        ean,
        part_id,
        {%- for name in columns %}
        {{ 'source_id as ' if name == 'weighted_source_id' and rows == reduction }}{{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ rows }} as reduced
    {{ 'union all' if loop.first }}
    {%- endfor %}
    where not exists (
        select 1 from {{ shared }} as shared where shared.ean = reduced.ean and shared.part_id = reduced.part_id
    )
{% endmacro %}


{# Whether a reduced part has more readings than intervals with one. #}
{% macro has_duplicates() %}reading_count > bit_count(early_slots) + bit_count(late_slots){% endmacro %}


{# The columns of a reduced gas part with the highest hour of each of its days, in litres. #}
{% macro day_peaks() %}{{ return(['day_peak_0', 'day_peak_1', 'day_peak_2', 'day_peak_3']) }}{% endmacro %}


{# An hour's litres as m3/h of gas with the reference calorific value. #}
{% macro reference_m3h(litres, mj_per_m3, reference) -%}
    {{ exact([litres, (mj_per_m3, 4)], ['1000', (reference, 4)], scale=4) }}
{%- endmacro %}
