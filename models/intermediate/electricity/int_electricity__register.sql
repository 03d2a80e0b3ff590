{{ config(materialized='view') }}

select register.*
from {{ ref('int_requests__electricity_rows') }} as register
where
    register.ean is not null
    and not exists (
        select 1 from {{ ref('int_electricity__holds') }} as holds
        where holds.account_id = register.ean
    )
