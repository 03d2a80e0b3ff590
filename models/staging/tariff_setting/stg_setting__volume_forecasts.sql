select
    row_id,
    source_name,
    source_row,
    is_faulty,
    is_scenario,
    coalesce(short_name, given.operator) as operator,
    lower(coalesce(short_name, given.operator)) as operator_key,
    commodity,
    year,
    category,
    carrier,
    quantity
from {{ input_table('volume_forecasts') }} as given
left join {{ ref('stg_billing__operator_names') }} as known on lower(given.operator) = known.spelling
