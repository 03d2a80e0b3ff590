select
    first_invoice_id,
    last_invoice_id,
    role,
    operator,
    commodity,
    component,
    account
from {{ input_table('ledger_bookings') }}
