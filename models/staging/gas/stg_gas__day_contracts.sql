select
    row_id,
    source_name,
    source_row,
    is_faulty,
    ean,
    first_day,
    last_day,
    capacity_m3h
from {{ input_table('gas_day_contracts') }}
