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
    payment_days
from {{ input_table('parties') }}
