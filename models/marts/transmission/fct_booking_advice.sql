select
    shipper,
    point_id,
    direction,
    year,
    product,
    first_day,
    capacity_kwh_h,
    price,
    cost_eur
from {{ ref('int_transmission__advice') }}
