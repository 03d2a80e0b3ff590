-- The received lines that count, each with the component that its name stands for.
{% set bare = "replace(replace(replace(lower(NAME), '.', ''), '_', ''), ' ', '')" %}

with offered as (
    {% for precedence, name, rows, condition in [
        (1, 'name', ref('stg_accounting__line_names'), 'not is_faulty'),
        (2, 'name', ref('line_names'), 'true'),
        (3, 'component', ref('components'), 'true'),
        (4, 'dutch_term', ref('components'), 'true'),
    ] %}
    select
        {{ precedence }} as precedence,
        {{ bare | replace('NAME', name) }} as name_key,
        component
    from {{ rows }}
    where {{ condition }}
    union all
    {% endfor %}
    select
        3 as precedence,
        'other' as name_key,
        'other' as component
),

names as (
    select
        name_key,
        min(component) as component
    from (
        select
            *,
            rank() over (partition by name_key order by precedence) as place
        from offered
        where
            component in ('other', 'supply')
            or component in (select known.component from {{ ref('components') }} as known)
    ) as ranked
    where place = 1
    group by name_key
    having min(component) = max(component) or min(precedence) > 1
),

named as (
    select
        given.*,
        case
            -- A supplier passes the network charges on in one line. Its other lines are its own.
            when names.component = 'network_total' then names.component
            when given.classification = 'SUPPLY' then 'supply'
            when given.classification = 'MEASURING' and names.component = 'metering' then names.component
            when given.classification in ('NETCARE', 'MEASURING') then 'other'
            when given.classification is null and documents.has_supply then 'supply'
            else names.component
        end as component
    from {{ ref('stg_accounting__received_invoices') }} as given
    left join names on {{ bare | replace('NAME', 'given.line_name') }} = names.name_key
    left join {{ ref('int_reference__received_documents') }} as documents on given.document_key = documents.document_key
    where coalesce(documents.is_counted, true)
)

select * from named
where account_id is not null and month is not null and line_name is not null and coalesce(component, '') != 'supply'
