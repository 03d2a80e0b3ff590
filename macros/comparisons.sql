{# Whether `value` is above `limit` x `factor`, without rounding. The first two have up to 4 decimals, the factor 8. #}
{% macro exceeds(value, limit, factor) -%}
    coalesce({{ wide(scaled(value, 4)) }} * 100000000 > {{ wide(scaled(limit, 4)) }} * {{ scaled(factor, 8) }}, false)
{%- endmacro %}


{#
    The one test of a quantity, however it came in: whether it is more than `room` can have carried, with the margin of
    impossible_load_factor in the relation `terms`. `room` is a capacity, or for energy a capacity times hours.
#}
{% macro is_beyond(quantity, room, terms='terms') -%}
    {{ exceeds(quantity, room, terms ~ '.impossible_load_factor') }}
{%- endmacro %}


{# An aggregate: `column` of the row with the highest `value`. Of equal ones, the earliest `moment` counts. #}
{% macro at_highest(column, value, moment, decimals=3) -%}
    max_by({{ column }}, {{ wide(scaled(value, decimals)) }} * 10000000000 - {{ seconds_of(moment) }})
{%- endmacro %}


{# Whether a measure fails its check in the expectations seed. Great Expectations holds it against the same range. #}
{% macro fails_check(check_id, value) -%}
    {%- set check = ref('expectations') ~ " where check_id = '" ~ check_id ~ "'" -%}
    coalesce({{ value }} not between (select min(min_value) from {{ check }})
        and (select max(max_value) from {{ check }}), false)
{%- endmacro %}


{# The columns by which a rate is judged whatever its unit. `units` is its row of that seed. Floats serve only this. #}
{% macro rate_measures(rate, units) -%}
    {%- set yearly -%}
    cast({{ rate }} as double)
    * case {{ units }}.time_unit when 'month' then 12 when 'week' then 52 when 'day' then 365 else 1 end
    {%- endset -%}
    {{ yearly }} as yearly_rate,
    case when {{ units }}.quantity_unit in ('kWh', 'kvarh') then {{ yearly }} end as energy_rate,
    case when {{ units }}.quantity_unit in ('kW', 'm3h') then {{ yearly }} end as capacity_rate
{%- endmacro %}


{# The measures outside the range of their check, among the checks with this `on_failure`. #}
{% macro implausible_measures(on_failure) -%}
    select measures.check_id, measures.label, measures.value, checks.description, checks.min_value, checks.max_value
    from {{ ref('int_audit__measures') }} as measures
    inner join {{ ref('expectations') }} as checks on measures.check_id = checks.check_id
    where checks.on_failure = '{{ on_failure }}' and measures.value not between checks.min_value and checks.max_value
{%- endmacro %}
