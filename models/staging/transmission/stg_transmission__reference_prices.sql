select
    row_id,
    source_name,
    source_row,
    is_faulty,
    year,
    direction,
    kind,
    price
from {{ input_table('transmission_reference_prices') }}
