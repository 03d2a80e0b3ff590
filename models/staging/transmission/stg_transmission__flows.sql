select
    row_id,
    source_name,
    source_row,
    is_faulty,
    source_id,
    shipper,
    point_id,
    direction,
    start,
    kwh,
    exempt_reason
from {{ input_table('transmission_flows') }}
