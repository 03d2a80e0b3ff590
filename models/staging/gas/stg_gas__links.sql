select
    row_id,
    source_name,
    source_row,
    is_faulty,
    ean,
    link_id,
    valid_from,
    valid_to,
    meter_type,
    metering_pressure_mbar,
    annual_m3,
    connection_type
from {{ input_table('gas_links') }}
