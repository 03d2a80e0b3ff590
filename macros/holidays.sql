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
