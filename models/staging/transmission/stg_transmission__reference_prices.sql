select
    row_id,
    source_name,
    source_row,
    is_faulty,
    year,
    direction,
    kind,
    price
from {{ source('raw', 'transmission_reference_prices') }}
