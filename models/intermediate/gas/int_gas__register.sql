{{ config(materialized='view') }}

select links.*
from {{ ref('int_gas__links') }} as links
where
    links.ean is not null
    and not exists (
        select 1 from {{ ref('int_gas__holds') }} as holds
        where holds.account_id = links.ean
    )
