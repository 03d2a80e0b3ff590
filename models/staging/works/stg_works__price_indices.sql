select
    row_id,
    source_name,
    source_row,
    is_faulty,
    price_index,
    year,
    level
from {{ input_table('price_indices') }}
