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
    {%- set content -%}
        {% for value in values %}
        coalesce({{ value }}, 0) = last_value(coalesce({{ value }}, 0)) over peers {{ 'and' if not loop.last }}
        {% endfor %}
    {%- endset %}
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


{# The columns of a reduced electricity day that add up over days. #}
{% macro daily_totals() %}
    {{ return(['wh', 'standard_wh', 'south_wh', 'feed_in_wh', 'inductive_varh', 'capacitive_varh']) }}
{% endmacro %}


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
        where part_id in (select part_id from {{ reduction }} group by part_id having min(source_id) < max(source_id))
        group by ean, part_id
        having count(*) > 1
    ) as shared on reduced.ean = shared.ean and reduced.part_id = shared.part_id
{% endmacro %}


{# Whether a reduced part has more readings than intervals with one. #}
{% macro has_duplicates() %}reading_count > bit_count(early_slots) + bit_count(late_slots){% endmacro %}
