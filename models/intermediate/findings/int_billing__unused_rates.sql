-- A given rate with a mistyped operator or category prices nothing, and another rate is billed in its place.
{{ config(materialized='view') }}

with given as (
    select * from {{ ref('int_reference__tariffs') }}
    where is_input
),

shipped as (
    select * from {{ ref('int_reference__tariffs') }}
    where not is_input
),

wanted as (
    select distinct
        commodity,
        segment,
        category,
        connection_type
    from {{ ref('int_billing__rates') }}
),

operators as (
    select operator_key from shipped
    union
    select lower(operator) as operator_key from {{ ref('operator_names') }}
    union
    select operator_key from {{ ref('int_reference__operators') }}
    where has_input
),

categories as (
    select
        commodity,
        category_key
    from shipped
    union
    select
        commodity,
        {{ category_key('category') }} as category_key
    from {{ ref('int_reference__categories') }}
    {% for name in ['segment', 'category', 'connection_type'] %}
    union
    select
        commodity,
        {{ category_key(name) }} as category_key
    from wanted
    {% endfor %}
),

judged as (
    select
        given.commodity,
        given.input_place,
        case
            when operators.operator_key is null
                then 'operator: ' || given.operator || ' is not known and has no connection'
            when categories.category_key is null and periodic.component is not null
                then 'category: ' || given.category || ' is no category of ' || given.commodity
        end as fault
    from given
    left join operators on given.operator_key = operators.operator_key
    left join categories on given.commodity = categories.commodity and given.category_key = categories.category_key
    -- The categories of works, and the types of gas connection, are the operator's own words.
    left join {{ ref('components') }} as periodic
        on
            given.commodity = periodic.commodity and given.component = periodic.component
            and periodic.vat_class = 'periodic'
            and (given.commodity = 'electricity' or given.component not in ('connection_fee', 'connection_point_fee'))
)

select
    'unused_rate' as code,
    commodity,
    cast(null as string) as account_id,
    cast(null as date) as month,
    min(input_place) || ', column ' || fault || ', so ' || case
        when count(*) = 1 then 'this rate prices nothing. Correct or remove it.'
        else {{ as_text('count(*)') }} || ' such rates price nothing. Correct or remove them.'
    end as message
from judged
where fault is not null
group by commodity, fault
