select
    first_day,
    last_day
from {{ source('raw', 'billing_period') }}
