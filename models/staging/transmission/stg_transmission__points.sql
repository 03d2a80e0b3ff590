select
    row_id,
    source_name,
    source_row,
    is_faulty,
    year,
    point_id,
    direction,
    kind,
    forecast_kwh_h,
    discount_denied,
    interruptible_discount
from {{ input_table('transmission_points') }}
