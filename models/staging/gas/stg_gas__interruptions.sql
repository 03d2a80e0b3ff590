select
    row_id,
    source_name,
    source_row,
    is_faulty,
    ean,
    gas_day,
    followed
from {{ input_table('gas_interruptions') }}
