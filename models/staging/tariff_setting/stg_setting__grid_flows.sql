select
    row_id,
    source_name,
    source_row,
    is_faulty,
    is_scenario,
    operator,
    lower(operator) as operator_key,
    commodity,
    year,
    from_level,
    to_level,
    quantity,
    to_operator
from {{ input_table('grid_flows') }}
