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
            "rate_component || ' (category ' || category"
            ~ " || coalesce(', capacity ' || " ~ plain('band_capacity') ~ ", '') || ', unit ' || usual_unit || ')'"
        ) }} as wanted,
        min(unusable_places) as unusable_places
    from {{ ref('int_billing__unpriced') }}
    group by pattern_id, commodity, operator, month
),

known as (
    select
        name,
        operator
    from {{ ref('operator_names') }}
    union
    select
        operator as name,
        operator
    from {{ ref('int_reference__tariffs') }}
),

distances as (
    select
        strangers.operator,
        known.operator as near,
        row_number() over (
            partition by strangers.operator
            order by min(levenshtein(lower(strangers.operator), lower(known.name))), known.operator
        ) as place
    from (select distinct operator from unpriced) as strangers
    cross join known
    where
        not exists (
            select 1 from known as same
            where lower(same.operator) = lower(strangers.operator)
        )
    group by strangers.operator, known.operator
),

strangers as (
    select
        operator as stranger,
        ' Operator ' || operator || ' is not known; the nearest names are ' || min(case when place = 1 then near end)
        || ' and ' || min(case when place = 2 then near end) || '.' as advice
    from distances
    group by operator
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
        || coalesce(
            strangers.advice,
            ' `nettarief tariffs "' || operator || '" ' || {{ as_text('year(month)') }}
            || ' --template tariffs.xlsx` writes the rows to fill in.'
        ) as message
    from unpriced
    left join strangers on unpriced.operator = strangers.stranger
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
union all
select
    'estimated_rate' as code,
    commodity,
    null as account_id,
    null as month,
    'Rates of ' || operator || ' are estimated from ' || {{ as_text('min(first_day)') }} || ' to '
    || {{ as_text('max(last_day)') }} || ', as the parameter estimate_percent asks. Those lines cannot be issued.'
        as message
from {{ ref('int_billing__lines') }}
where tariff_evidence = 'estimate' and status = 'provisional'
group by commodity, operator
union all
-- A doubt on a rate or parameter has the finding of its check.
select distinct
    'implausible_value' as code,
    lines.commodity,
    accounts.account_id,
    lines.month,
    lines.doubt || '. Check it; its line waits at `issue` until you accept it.' as message
from {{ ref('int_billing__lines') }} as lines
inner join {{ ref('int_billing__accounts') }} as accounts on lines.pattern_id = accounts.pattern_id
where lines.doubt not like '% fails the check %' and lines.doubt not like 'Rule % is a proposal%'
union all
select
    'proposal' as code,
    min(lines.commodity) as commodity,
    null as account_id,
    null as month,
    'These amounts rest on a proposal, not on the law. ' || rules.summary as message
from {{ ref('int_billing__lines') }} as lines
inner join {{ ref('rules') }} as rules on lines.rule_id = rules.rule_id
where rules.is_proposal
group by rules.summary
union all
select
    items.finding_code as code,
    items.commodity,
    accounts.account_id,
    min(items.month) as month,
    items.finding as message
from {{ ref('int_billing__items') }} as items
inner join {{ ref('int_billing__accounts') }} as accounts on items.pattern_id = accounts.pattern_id
where items.finding_code is not null
group by items.finding_code, items.commodity, accounts.account_id, items.finding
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
