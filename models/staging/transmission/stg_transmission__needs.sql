select
    row_id,
    source_name,
    source_row,
    is_faulty,
    shipper,
    point_id,
    direction,
    month,
    capacity_kwh_h
from {{ input_table('transmission_needs') }}
