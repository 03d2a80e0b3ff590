select
    row_id,
    source_name,
    source_row,
    is_faulty,
    is_scenario,
    lower(coalesce(short_name, given.operator)) as operator_key,
    commodity,
    year,
    amount_eur
from {{ input_table('allowed_revenues') }} as given
left join {{ ref('stg_billing__operator_names') }} as known on lower(given.operator) = known.spelling
