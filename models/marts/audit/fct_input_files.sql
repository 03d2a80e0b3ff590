select
    source_name,
    table_name,
    file_name,
    sha256,
    byte_count,
    row_count,
    fault_count,
    how_read
from {{ ref('stg_input__files') }}
