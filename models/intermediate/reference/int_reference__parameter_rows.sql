with legal as (
    select * from {{ ref('legal_parameters') }}
),

given as (
    select
        *,
        case
            when is_faulty then null
            -- An operator's own table of capacities has one name per fuse size.
            when
                lower(name) not in (select legal.name from legal)
                and not {{ matches('lower(name)', '^kva_of_[13]x[0-9]+a$') }}
                then 'name: ' || name || ' is not a parameter; dim_parameters lists them'
            when valid_to < valid_from then 'valid_to: it is before valid_from; correct one of them'
        end as problem
    from {{ ref('stg_billing__parameters') }}
)

select
    1 as precedence,
    name,
    cast(null as string) as operator,
    valid_from,
    valid_to,
    value,
    source,
    false as is_faulty,
    cast(null as string) as input_place,
    cast(null as string) as problem
from legal
union all
select
    2 as precedence,
    name,
    operator,
    valid_from,
    valid_to,
    value,
    source,
    false as is_faulty,
    null as input_place,
    null as problem
from {{ ref('operator_parameters') }}
union all
select
    case when operator is null then 3 else 4 end + case when is_scenario then 2 else 0 end as precedence,
    lower(name) as name,
    operator,
    coalesce(valid_from, {{ first_legal_day() }}) as valid_from,
    case when valid_to < valid_from then null else valid_to end as valid_to,
    value,
    coalesce(source, {{ place('given') }}) as source,
    is_faulty or problem is not null as is_faulty,
    {{ place('given') }} as input_place,
    problem
from given
