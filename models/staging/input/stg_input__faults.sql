select
    source_id,
    source_row,
    column_name,
    cell,
    problem,
    account_id,
    start_second
from {{ input_table('input_faults') }}
