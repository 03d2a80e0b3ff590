select
    row_id,
    source_name,
    source_row,
    is_faulty,
    profile,
    start,
    fraction
from {{ input_table('gas_profile_fractions') }}
