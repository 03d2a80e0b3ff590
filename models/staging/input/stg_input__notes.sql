select
    code,
    message
from {{ source('raw', 'input_notes') }}
