{{ config(materialized='view') }}

select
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
    set_aside_reasons
from {{ ref('stg_input__files') }}
