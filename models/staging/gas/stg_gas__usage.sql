select
    row_id,
    source_name,
    source_row,
    is_faulty,
    ean,
    first_day,
    last_day,
    m3,
    pressure_mbar,
    temperature_c,
    mj_per_m3
from {{ input_table('gas_usage') }}
