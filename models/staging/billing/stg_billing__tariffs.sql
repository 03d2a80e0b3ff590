select
    row_id,
    source_name,
    source_row,
    is_faulty,
    is_scenario,
    coalesce(short_name, given.operator) as operator,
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
    evidence
from {{ input_table('tariffs') }} as given
left join {{ ref('stg_billing__operator_names') }} as known on lower(given.operator) = known.spelling
