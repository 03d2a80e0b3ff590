select
    user_type,
    month,
    cast(capacity_kwh_h as decimal(18, 4)) as plan_kwh_h,
    year_kwh_h,
    quarter_kwh_h,
    month_kwh_h,
    price
from {{ ref('int_transmission__mix') }}
where user_type is not null
