with offered as (
    select * from {{ ref('int_reference__parameter_rows') }}
),

changes as (
    {{ change_days(['offered', ref('electricity_small_categories'), ref('gas_categories'), ref('gas_meter_types')]) }}
),

periods as (
    select
        day as valid_from,
        coalesce({{ add_days('lead(day) over (order by day)', -1) }}, {{ open_end() }}) as valid_to
    from changes
    where day >= {{ first_legal_day() }}
),

-- Operators without a parameter of their own share the key '*'.
terms_keys as (
    select distinct coalesce(lower(operator), '*') as terms_key
    from offered
),

ranked as (
    select
        terms_keys.terms_key,
        periods.valid_from,
        periods.valid_to,
        offered.name,
        offered.value,
        offered.source,
        offered.is_faulty,
        offered.precedence,
        offered.input_place,
        offered.doubt,
        rank() over (
            partition by terms_keys.terms_key, periods.valid_from, offered.name
            order by offered.is_faulty asc, offered.precedence desc
        ) as place
    from terms_keys
    inner join offered on coalesce(lower(offered.operator), terms_keys.terms_key) = terms_keys.terms_key
    inner join periods on {{ in_force('offered', 'periods.valid_from') }}
)

select
    terms_key,
    valid_from,
    valid_to,
    name,
    max(case when place = 1 and not is_faulty then value end) as value,
    max(case when place = 1 then source end) as source,
    max(case when place = 1 then doubt end) as doubt,
    case
        when count(distinct case when place = 1 then value end) > 1
            then {{ listed('case when place = 1 then input_place end') }}
    end as conflicting_places,
    bool_or(is_faulty) or count(distinct case when place = 1 then value end) > 1 as is_in_doubt
from ranked
group by terms_key, valid_from, valid_to, name
