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
    category,
    carrier,
    quantity
from {{ input_table('volume_forecasts') }}
