select
    row_id,
    source_name,
    source_row,
    is_faulty,
    contract_id,
    cost_type,
    amount_eur,
    variable,
    share,
    cost_key,
    description
from {{ input_table('processing_costs') }}
