select
    row_id,
    source_name,
    source_row,
    is_faulty,
    group_id,
    valid_from,
    valid_to,
    contracted_kw,
    customer,
    customer_id,
    transport_right,
    block_hours_per_day,
    max_600_hours
from {{ input_table('electricity_groups') }}
