select
    row_id,
    source_name,
    source_row,
    is_faulty,
    work_id,
    heading,
    description,
    quantity,
    unit,
    unit_cost_eur
from {{ input_table('work_costs') }}
