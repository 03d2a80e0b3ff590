select
    row_id,
    source_name,
    source_row,
    is_faulty,
    station,
    month,
    mj_per_m3
from {{ source('raw', 'gas_calorific_values') }}
