select
    row_id,
    source_name,
    source_row,
    is_faulty,
    account_id,
    month,
    component,
    amount_eur,
    invoice_number,
    quantity,
    rate
from {{ input_table('received_invoices') }}
