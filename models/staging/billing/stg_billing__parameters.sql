select
    row_id,
    source_name,
    source_row,
    is_faulty,
    is_scenario,
    name,
    coalesce(short_name, given.operator) as operator,
    valid_from,
    valid_to,
    value,
    source
from {{ input_table('parameters') }} as given
left join {{ ref('stg_billing__operator_names') }} as known on lower(given.operator) = known.spelling
