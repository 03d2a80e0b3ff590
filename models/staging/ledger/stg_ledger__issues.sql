select
    batch,
    first_invoice_id,
    last_invoice_id,
    invoice_date,
    first_month,
    through_month,
    refresh_id,
    issued_by,
    held,
    draft
from {{ input_table('ledger_issues') }}
