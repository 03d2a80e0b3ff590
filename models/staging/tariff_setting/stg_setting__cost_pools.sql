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
    cost_type,
    pool,
    amount_eur,
    heading,
    description
from {{ input_table('cost_pools') }}
