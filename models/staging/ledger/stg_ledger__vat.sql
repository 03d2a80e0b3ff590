select
    invoice_id,
    vat_rate,
    net_eur,
    vat_eur
from {{ source('raw', 'ledger_vat') }}
