select
    row_id,
    source_name,
    source_row,
    is_faulty,
    ean,
    gas_day,
    followed
from {{ source('raw', 'gas_interruptions') }}
