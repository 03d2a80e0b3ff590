select
    ean,
    first_day,
    last_day,
    profile,
    normal_m3,
    fraction,
    annual_m3,
    is_latest
from {{ ref('int_gas__annual_use') }}
