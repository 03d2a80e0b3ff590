select
    row_id,
    source_name,
    source_row,
    is_faulty,
    year,
    allowed_revenue_eur
from {{ input_table('transmission_revenues') }}
