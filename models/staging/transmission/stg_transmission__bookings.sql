select
    row_id,
    source_name,
    source_row,
    is_faulty,
    booking_id,
    shipper,
    point_id,
    direction,
    product,
    first_day,
    hours,
    capacity_kwh_h,
    firmness
from {{ input_table('transmission_bookings') }}
