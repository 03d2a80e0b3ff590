{{ config(materialized='view') }}

select
    name,
    address,
    vat_number,
    iban,
    street,
    postcode,
    city,
    country,
    kvk,
    reference,
    payment_days,
    customer_id,
    is_ambiguous,
    operator,
    peppol_id,
    invoice_prefix,
    first_invoice_number
from {{ ref('int_reference__parties') }}
