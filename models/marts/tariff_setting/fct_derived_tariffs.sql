select
    operators.operator,
    tariffs.commodity,
    tariffs.year,
    tariffs.category,
    tariffs.component,
    cast(tariffs.rate as decimal(18, 4)) as rate,
    tariffs.unit,
    tariffs.valid_from,
    tariffs.valid_to,
    tariffs.volume,
    tariffs.forecast_revenue_eur,
    tariffs.maximum_rate
from {{ ref('int_setting__tariffs') }} as tariffs
left join {{ ref('int_reference__operators') }} as operators on tariffs.operator_key = operators.operator_key
