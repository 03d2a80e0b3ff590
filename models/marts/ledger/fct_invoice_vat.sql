{{ config(materialized='view') }}

select
    invoice_id,
    vat_rate,
    net_eur,
    vat_eur
from {{ ref('stg_ledger__vat') }}
