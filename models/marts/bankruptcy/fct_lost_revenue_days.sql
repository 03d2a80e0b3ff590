select
    supplier,
    operator,
    commodity,
    account_id,
    month,
    first_day,
    last_day,
    component,
    line_ref,
    category,
    cast(days_inside as int) as days_inside,
    amount_eur as line_eur,
    obligation_eur
from {{ ref('int_bankruptcy__lines') }}
where days_inside > 0
