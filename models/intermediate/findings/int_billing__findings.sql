-- Items without a rate, and faults in the given tariffs and parameters.
--
-- Rule general.completeness: no article
-- Grain: one row per missing rate, and per fault in the given tariffs and parameters.
{{ config(materialized='view') }}

with unpriced as (
    select
        pattern_id,
        commodity,
        operator,
        month,
        min(first_day) as first_day,
        max(last_day) as last_day,
        {{ listed(
            "rate_component || ' (category ' || coalesce(connection_type, category)"
            ~ " || coalesce(', capacity ' || " ~ plain('band_capacity') ~ ", '') || ', unit ' || usual_unit || ')'"
        ) }} as wanted,
        min(unusable_places) as unusable_places
    from (
        select
            lines.*,
            'EUR' || case when components.quantity_unit = 'connection' then '' else '/' || components.quantity_unit end
            || case
                when components.time_basis = 'once' then ''
                when components.time_basis = 'week' then '/week'
                when components.component = 'peak_month' then '/month'
                else '/year'
            end as usual_unit
        from {{ ref('int_billing__lines') }} as lines
        inner join {{ ref('components') }} as components
            on lines.commodity = components.commodity and lines.rate_component = components.component
        where lines.rate is null
    ) as named
    group by pattern_id, commodity, operator, month
),

worded as (
    select
        pattern_id,
        commodity,
        month,
        'No rate from ' || {{ as_text('first_day') }} || ' to ' || {{ as_text('last_day') }}
        || '. Add tariffs rows with operator '
        || operator
        || ' and commodity '
        || commodity
        || ' for: '
        || wanted
        || '.'
        || coalesce(' These rows apply but are faulty or disagree, so correct them: ' || unusable_places || '.', '')
            as message
    from unpriced
),

tariffs as (
    select * from {{ ref('int_reference__tariffs') }}
    where is_input
)

select
    'no_tariff' as code,
    worded.commodity,
    accounts.account_id,
    worded.month,
    worded.message
from worded
inner join {{ ref('int_billing__accounts') }} as accounts on worded.pattern_id = accounts.pattern_id
{% for rows in ['tariffs', ref('int_reference__parameter_rows')] %}
union all
select
    'invalid_value' as code,
    null as commodity,
    null as account_id,
    null as month,
    input_place || ', column ' || problem || '.' as message
from {{ rows }}
where problem is not null
{% endfor %}
union all
select
    'overlapping_periods' as code,
    one.commodity,
    null as account_id,
    null as month,
    one.input_place || ' and ' || other.input_place || ' give different rates for the same days. '
    || 'End one with valid_to, or remove it.' as message
from tariffs as one
inner join tariffs as other
    on
        one.operator_key = other.operator_key
        and one.commodity = other.commodity
        and one.component = other.component
        and one.category_key = other.category_key
where
    one.input_place < other.input_place
    and one.precedence = other.precedence
    and (one.rate != other.rate or one.unit != other.unit)
    and {{ overlaps('one', 'other.valid_from', 'coalesce(other.valid_to, ' ~ open_end() ~ ')') }}
    and (coalesce(one.capacity_above, one.capacity_up_to) is null)
    = (coalesce(other.capacity_above, other.capacity_up_to) is null)
    and coalesce(
        greatest(one.capacity_above, other.capacity_above) < least(one.capacity_up_to, other.capacity_up_to), true
    )
union all
select distinct
    'overlapping_periods' as code,
    null as commodity,
    null as account_id,
    cast(null as date) as month,
    conflicting_places || ' give different values of ' || name || ' for the same days, so the lines of those days '
    || 'are provisional. End one with valid_to, or remove it.' as message
from {{ ref('int_reference__parameters') }}
where conflicting_places is not null
