{{ config(materialized='view') }}

select register.*
from {{ ref('stg_electricity__connections') }} as register
where
    register.ean is not null
    and not exists (
        select 1 from {{ ref('int_electricity__holds') }} as holds
        where holds.account_id = register.ean
    )
