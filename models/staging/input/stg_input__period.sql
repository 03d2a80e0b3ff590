select
    first_day,
    last_day
from {{ input_table('billing_period') }}
