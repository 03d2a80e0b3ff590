select
    row_id,
    source_name,
    source_row,
    is_faulty,
    name,
    customer_id,
    address,
    street,
    postcode,
    city,
    country,
    replace(lower(country), 'the ', '') not in (
        'nl', 'nld', 'netherlands', 'nederland', 'holland', 'niederlande', 'pays-bas'
    ) as is_abroad,
    vat_number,
    iban,
    kvk,
    reference,
    payment_days,
    peppol_id,
    invoice_prefix,
    first_invoice_number
from {{ input_table('parties') }}
