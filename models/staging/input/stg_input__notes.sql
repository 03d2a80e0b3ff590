select
    code,
    message
from {{ input_table('input_notes') }}
