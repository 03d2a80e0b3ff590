{{ config(materialized='view') }}

select
    invoice_id,
    role,
    party_key,
    customer_id,
    name,
    address,
    street,
    postcode,
    city,
    country,
    vat_number,
    kvk,
    iban,
    reference,
    payment_days,
    lacks,
    frozen_on
from {{ ref('stg_ledger__parties') }}
