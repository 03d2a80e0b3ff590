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
    operator
from {{ ref('int_reference__parties') }}
