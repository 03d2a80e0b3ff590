{{ config(materialized='view') }}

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
from {{ ref('stg_ledger__issues') }}
