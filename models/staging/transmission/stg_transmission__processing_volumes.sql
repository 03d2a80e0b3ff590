select
    row_id,
    source_name,
    source_row,
    is_faulty,
    contract_id,
    month,
    kwh
from {{ input_table('processing_volumes') }}
