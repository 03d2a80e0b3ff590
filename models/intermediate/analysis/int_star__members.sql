-- The dimensions cannot read the marts at the end of the longest chains, so what those refer to is listed here.
-- A refresh adds what its history refers to.
select distinct
    account_id,
    month as day
from {{ ref('int_received__months') }}
union all
select distinct
    ean as account_id,
    cast(null as date) as day
from {{ ref('stg_works__advances') }}
