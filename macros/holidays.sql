{# Days from 22 March to Easter Sunday, by Gauss's method with the constants that hold from 1900 through 2099. #}
{% macro easter_sunday(year) -%}
    {%- set moon = '((19 * (' ~ year ~ ' % 19) + 24) % 30)' -%}
    {%- set sunday = '((2 * (' ~ year ~ ' % 4) + 4 * (' ~ year ~ ' % 7) + 6 * ' ~ moon ~ ' + 5) % 7)' -%}
    {%- set week_back = 'case when ' ~ moon ~ ' >= 28 and ' ~ sunday ~ ' = 6 then 7 else 0 end' -%}
    {{ add_days('make_date(' ~ year ~ ', 3, 22)', moon ~ ' + ' ~ sunday ~ ' - ' ~ week_back) }}
{%- endmacro %}


{# The holidays among a relation's values of `day`. #}
{% macro holidays_among(days) %}
    select
        candidates.day,
        min(holidays.name) as holiday,
        bool_or(holidays.has_low_hours) as has_low_hours
    from (select day, {{ easter_sunday('year(day)') }} as easter from {{ days }}) as candidates
    inner join {{ ref('holidays') }} as holidays on {{ in_force('holidays', 'candidates.day') }}
    where
        (month(candidates.day) = holidays.month and day(candidates.day) = holidays.day)
        or {{ days_between('candidates.easter', 'candidates.day') }} = holidays.days_after_easter
    group by candidates.day
{% endmacro %}


{# The days from `first_day` through `last_day` of the one row of `extent`, with their weekdays and holidays. #}
{% macro calendar_of(extent) %}
    with numbers as (
        select {{ each_number(day_number('first_day'), day_number('last_day')) }} as day_number from {{ extent }}
    ),

    days as (
        select
            cast(day_number as int) as day_number,
            {{ add_days("date '1970-01-01'", 'day_number') }} as day,
            cast((day_number + 3) % 7 + 1 as int) as iso_weekday
        from numbers
    ),

    holidays as (
        {{ holidays_among('days') }}
    )

    select
        days.day,
        days.day_number,
        days.iso_weekday,
        {{ month_start('days.day') }} as month,
        holidays.holiday,
        days.iso_weekday <= 5 and holidays.day is null as is_working_day,
        days.iso_weekday <= 5 and not coalesce(holidays.has_low_hours, false) as has_normal_hours
    from days
    left join holidays on days.day = holidays.day
{% endmacro %}
