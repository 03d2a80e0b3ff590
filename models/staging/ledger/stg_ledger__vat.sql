select
    invoice_id,
    vat_rate,
    net_eur,
    vat_eur
from {{ input_table('ledger_vat') }}
