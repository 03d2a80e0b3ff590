select
    row_id,
    source_name,
    source_row,
    is_faulty,
    station,
    month,
    mj_per_m3
from {{ input_table('gas_calorific_values') }}
