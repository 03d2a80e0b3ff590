select
    row_id,
    source_name,
    source_row,
    is_faulty,
    ean,
    month,
    amount_eur
from {{ input_table('advances') }}
