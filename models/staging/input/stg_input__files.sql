select
    source_id,
    source_name,
    table_name,
    file_name,
    sha256,
    byte_count,
    row_count,
    fault_count,
    how_read,
    landed_rows,
    duplicate_rows,
    set_aside_rows,
    set_aside_reasons,
    column_names,
    first_second,
    last_second
from {{ input_table('input_files') }}
