select
    row_id,
    source_name,
    source_row,
    is_faulty,
    month,
    user_type,
    capacity_kwh_h
from {{ input_table('regional_exit_plans') }}
