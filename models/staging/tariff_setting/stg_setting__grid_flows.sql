select
    row_id,
    source_name,
    source_row,
    is_faulty,
    is_scenario,
    coalesce(known.short_name, given.operator) as operator,
    lower(coalesce(known.short_name, given.operator)) as operator_key,
    commodity,
    year,
    from_level,
    to_level,
    quantity,
    to_operator
from {{ input_table('grid_flows') }} as given
left join {{ ref('stg_billing__operator_names') }} as known on lower(given.operator) = known.spelling
left join {{ ref('stg_billing__operator_names') }} as receiver on lower(given.to_operator) = receiver.spelling
