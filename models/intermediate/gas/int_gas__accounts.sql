{{ config(materialized='view') }}

select
    pattern_id,
    ean as account_id,
    row_id as connection_id,
    customer,
    supplier
from {{ ref('int_gas__stretches') }}
union all
select
    'row ' || {{ as_text('row_id') }} as pattern_id,
    ean as account_id,
    row_id as connection_id,
    customer,
    supplier
from {{ ref('int_gas__telemetry_register') }}
