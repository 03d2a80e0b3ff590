select
    site_code as account_id,
    date '2026-01-11' as first_day,
    date '2026-01-31' as last_day,
    'Transformer rent' as line_ref,
    1 as quantity,
    3720 as given_rate,
    'EUR/year' as given_unit
from {{ ref('sites') }}
