with legal as (
    select * from {{ ref('legal_parameters') }}
),

compared as (
    select
        given.*,
        cast(given.value as double) / nullif(cast(legal.value as double), 0) as parameter_change
    from {{ ref('stg_billing__parameters') }} as given
    left join legal
        on
            lower(given.name) = legal.name
            and {{ in_force('legal', 'given.valid_from') }}
            and legal.unit not in ('flag', 'discount')
            and not given.is_faulty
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
    from compared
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
    cast(null as string) as problem,
    cast(null as double) as parameter_change,
    cast(null as string) as doubt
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
    null as problem,
    null as parameter_change,
    null as doubt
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
    problem,
    parameter_change,
    case
        when {{ fails_check('parameter_change', 'parameter_change') }}
            then 'The value ' || {{ plain('value') }} || ' of ' || name || ' fails the check parameter_change'
    end as doubt
from given
