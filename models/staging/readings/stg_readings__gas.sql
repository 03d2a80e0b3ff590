select
    source_id,
    source_row,
    ean,
    start_key,
    {{ int_div('start_microsecond', 3600000000) }} as hour_number,
    m3_milli as litres,
    coalesce(revision, 0) as revision
from {{ input_table('gas_readings') }}
