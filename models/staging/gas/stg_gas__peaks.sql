select
    row_id,
    source_id,
    source_name,
    source_row,
    is_faulty,
    ean,
    month,
    peak_m3h
from {{ input_table('gas_peaks') }}
