{% macro first_legal_day() %}date '2009-01-01'{% endmacro %}

{# Stands for an open end. It is far enough from year 9999 to add days and months to. #}
{% macro open_end() %}date '2999-12-31'{% endmacro %}

{% macro add_days(day, days) %}({{ day }} + cast({{ days }} as int)){% endmacro %}

{% macro month_start(day) %}make_date(year({{ day }}), month({{ day }}), 1){% endmacro %}

{# The first day of a month that is not before `day`. #}
{% macro month_from(day) %}{{ add_days('last_day(' ~ add_days(day, -1) ~ ')', 1) }}{% endmacro %}

{% macro year_start(day) %}make_date(year({{ day }}), 1, 1){% endmacro %}

{# Days from `first` through `last`, both included. #}
{% macro day_count(first, last) %}({{ days_between(first, last) }} + 1){% endmacro %}

{% macro days_in_year(year) -%}
    {{ day_count('make_date(' ~ year ~ ', 1, 1)', 'make_date(' ~ year ~ ', 12, 31)') }}
{%- endmacro %}

{% macro day_number(day) %}{{ days_between("date '1970-01-01'", day) }}{% endmacro %}

{% macro day_of_second(seconds) %}cast({{ dutch_clock(seconds) }} as date){% endmacro %}

{# Calendar months from the month of `first` to that of `last`. #}
{% macro months_between(first, last) -%}
    cast((year({{ last }}) - year({{ first }})) * 12 + month({{ last }}) - month({{ first }}) as int)
{%- endmacro %}

{# The day on which a register row is shown as classed: the period's last, or the row's own day nearest to that. #}
{% macro classing_day(row, period) -%}
    greatest(least({{ period }}.last_day, {{ row }}.valid_to), {{ row }}.valid_from, {{ first_legal_day() }})
{%- endmacro %}

{# Whether a dated row is in force on a day. An empty valid_to is open. #}
{% macro in_force(row, day) -%}
    {{ day }} between {{ row }}.valid_from and coalesce({{ row }}.valid_to, {{ open_end() }})
{%- endmacro %}

{# Whether a dated row is in force on any day from `first` through `last`. #}
{% macro overlaps(row, first, last) -%}
    {{ row }}.valid_from <= {{ last }} and coalesce({{ row }}.valid_to, {{ open_end() }}) >= {{ first }}
{%- endmacro %}


{# The days on which any row of these dated relations starts, or has just ended. #}
{% macro change_days(relations) %}
    {% for relation in relations %}
    select valid_from as day from {{ relation }}
    union
    select {{ add_days('valid_to', 1) }} as day from {{ relation }} where valid_to < {{ open_end() }}
    {{ 'union' if not loop.last }}
    {% endfor %}
{% endmacro %}


{# For instants beyond the calendar: the gas day, which starts at `first_hour` on the Dutch clock. #}
{% macro gas_day_of_second(seconds, first_hour) -%}
    {%- set back = 'case when hour(' ~ dutch_clock(seconds) ~ ') < ' ~ first_hour ~ ' then -1 else 0 end' -%}
    {{ add_days(day_of_second(seconds), back) }}
{%- endmacro %}


{# A peak from monthly figures has no moment. It stands at 12:00:01 on its first day, when no interval starts. #}
{% macro monthly_moment(day) %}{{ clock(seconds_of(day) ~ ' + 12 * 3600 + 1') }}{% endmacro %}
{% macro is_monthly_moment(moment) %}(second({{ moment }}) = 1){% endmacro %}

{# The first day of the Dutch month in which a moment falls. #}
{% macro month_of(moment) %}{{ month_start(day_of_second(seconds_of(moment))) }}{% endmacro %}

{# The hour_number of int_calendar__hours in which a measured peak falls. #}
{% macro hour_of(moment) -%}
    case when not {{ is_monthly_moment(moment) }} then {{ int_div(seconds_of(moment), 3600) }} end
{%- endmacro %}


{# The schedules of normal hours, as a relation. #}
{% macro normal_hours() -%}
    (
        select time_window as schedule, from_hour, until_hour, valid_from, valid_to
        from {{ ref('time_windows') }} where purpose = 'normal_hours'
    )
{%- endmacro %}
