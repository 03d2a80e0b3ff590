select
    row_id,
    source_name,
    source_row,
    is_faulty,
    is_scenario,
    name,
    operator,
    valid_from,
    valid_to,
    value,
    source
from {{ input_table('parameters') }}
