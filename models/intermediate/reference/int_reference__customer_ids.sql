-- Two rows have one customer if their ids are equal or, where one lacks an id, their names are. A row without an id
-- therefore takes that of its namesake here, and everything after this compares `holder` alone.
--
-- Rule general.holder: no article
-- Grain: one row per input row that takes its customer's id from another row.
{% set tables = [
    (ref('stg_electricity__connections'), 'ean', 'valid_from'),
    (ref('stg_gas__connections'), 'ean', 'valid_from'),
    (ref('stg_electricity__groups'), 'group_id', 'valid_from'),
    (ref('stg_works__works'), 'ean', 'work_date'),
    (ref('stg_works__claims'), 'ean', 'shared_on'),
] %}

with
{% for name, condition in [('numbered', 'is not null'), ('unnumbered', 'is null')] %}
{{ name }} as (
    {% for table, account, day in tables %}
    select
        row_id,
        {{ account }} as account_id,
        {{ day }} as day,
        lower(coalesce(customer, '')) as name,
        customer_id
    from {{ table }}
    where customer_id {{ condition }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
),
{% endfor %}

-- On one account, the nearest earlier row of that name counts, or else the nearest later one.
on_account as (
    select
        unnumbered.row_id,
        numbered.customer_id,
        row_number() over (
            partition by unnumbered.row_id
            order by
                numbered.day > unnumbered.day, abs({{ days_between('numbered.day', 'unnumbered.day') }}),
                numbered.customer_id
        ) as place
    from unnumbered
    inner join numbered on unnumbered.account_id = numbered.account_id and unnumbered.name = numbered.name
),

namesakes as (
    select lower(name) as name
    from {{ ref('int_reference__parties') }}
    group by lower(name)
    having count(*) > 1 or bool_or(is_ambiguous)
),

-- On other accounts, a name counts only if nothing shows that several customers have it.
sole_ids as (
    select
        name,
        min(customer_id) as customer_id
    from numbered
    where
        name != '' and not exists (
            select 1 from namesakes
            where namesakes.name = numbered.name
        )
    group by name
    having min(customer_id) = max(customer_id)
)

select
    row_id,
    customer_id
from on_account
where place = 1
union all
select
    unnumbered.row_id,
    sole_ids.customer_id
from unnumbered
inner join sole_ids on unnumbered.name = sole_ids.name
where not exists (
    select 1 from on_account
    where on_account.row_id = unnumbered.row_id
)
