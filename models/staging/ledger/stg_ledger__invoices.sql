select
    invoice_id,
    operator_sequence,
    invoice_date,
    operator,
    debtor,
    line_count,
    net_eur,
    vat_eur,
    gross_eur,
    invoice_number,
    series_prefix,
    series_number,
    is_for_supplier
from {{ input_table('ledger_invoices') }}
