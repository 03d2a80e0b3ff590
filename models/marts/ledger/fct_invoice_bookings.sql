{{ config(materialized='view') }}

select
    first_invoice_id,
    last_invoice_id,
    role,
    operator,
    commodity,
    component,
    account
from {{ ref('stg_ledger__bookings') }}
