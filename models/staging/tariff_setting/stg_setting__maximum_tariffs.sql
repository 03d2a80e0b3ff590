select
    row_id,
    source_name,
    source_row,
    is_faulty,
    operator,
    lower(operator) as operator_key,
    commodity,
    year,
    category,
    component,
    rate
from {{ input_table('maximum_tariffs') }}
