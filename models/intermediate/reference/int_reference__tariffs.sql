with offered as (
    select
        1 as precedence,
        false as is_faulty,
        operator,
        commodity,
        component,
        category,
        capacity_above,
        capacity_up_to,
        valid_from,
        valid_to,
        rate,
        unit,
        source,
        evidence,
        cast(null as string) as input_place
    from {{ ref('operator_tariffs') }}
    union all
    select
        1 as precedence,
        false as is_faulty,
        operator,
        'gas' as commodity,
        'connection_point_fee' as component,
        connection_type as category,
        capacity_above,
        capacity_up_to,
        valid_from,
        valid_to,
        cast(connection_point_eur as decimal(18, 8)) as rate,
        'EUR/year' as unit,
        source,
        'operator sheet' as evidence,
        null as input_place
    from {{ ref('gas_fee_parts') }}
    union all
    select
        case when is_scenario then 4 else 2 end as precedence,
        is_faulty,
        operator,
        commodity,
        replace(lower(component), ' ', '_') as component,
        category,
        capacity_above,
        capacity_up_to,
        valid_from,
        valid_to,
        rate,
        unit,
        coalesce(source, {{ place('tariffs') }}) as source,
        coalesce(evidence, 'given in the input') as evidence,
        {{ place('tariffs') }} as input_place
    from {{ ref('stg_billing__tariffs') }} as tariffs
),

judged as (
    select
        offered.*,
        case
            when offered.is_faulty then null
            when components.component is null
                then
                    'component: ' || offered.component || ' is not a component of ' || offered.commodity
                    || '; dim_components lists them'
            when components.time_basis = 'derived'
                then 'component: ' || offered.component || ' has no rate of its own, as the code derives it; remove it'
            when
                units.quantity_unit != components.quantity_unit
                or components.time_basis
                != case when units.time_unit in ('year', 'month', 'day') then 'periodic' else units.time_unit end
                then
                    'unit: ' || offered.unit || ' does not fit ' || offered.component || ', which is billed per '
                    || components.quantity_unit || case components.time_basis
                        when 'periodic' then ' and year, month or day' when 'week' then ' and week' else ''
                    end || '; correct the unit'
            when offered.valid_to < offered.valid_from then 'valid_to: it is before valid_from; correct one of them'
            when offered.capacity_up_to <= offered.capacity_above
                then 'capacity_up_to: it is not above capacity_above; correct one of them'
        end as problem
    from offered
    left join {{ ref('components') }} as components
        on offered.commodity = components.commodity and offered.component = components.component
    left join {{ ref('units') }} as units on offered.unit = units.unit
)

-- A faulty row keeps its place and loses its rate: falling back on the shipped rate would be a guess.
select
    precedence,
    precedence > 1 as is_input,
    operator,
    lower(operator) as operator_key,
    commodity,
    component,
    category,
    {{ category_key('category') }} as category_key,
    capacity_above,
    capacity_up_to,
    coalesce(valid_from, {{ first_legal_day() }}) as valid_from,
    case when valid_to < valid_from then null else valid_to end as valid_to,
    case when not is_faulty and problem is null then rate end as rate,
    unit,
    source,
    evidence,
    input_place,
    problem
from judged
