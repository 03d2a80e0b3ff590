-- How have the rates of small electricity connections moved, per operator?
select
    operator,
    component,
    category,
    valid_from,
    rate,
    unit,
    rate - lag(rate) over (partition by operator, component, category, unit order by valid_from) as rise
from {{ ref('dim_tariffs') }}
where commodity = 'electricity' and category in ('small', '3x25A')
order by operator, component, category, valid_from
