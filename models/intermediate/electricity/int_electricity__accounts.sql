{{ config(materialized='view') }}

select
    pattern_id,
    ean as account_id,
    row_id as connection_id,
    customer,
    supplier
from {{ ref('int_electricity__small_stretches') }}
union all
select
    'row ' || {{ as_text('row_id') }} as pattern_id,
    ean as account_id,
    row_id as connection_id,
    customer,
    supplier
from {{ ref('int_electricity__large_register') }}
union all
select
    'row ' || {{ as_text('row_id') }} as pattern_id,
    group_id as account_id,
    null as connection_id,
    customer,
    null as supplier
from {{ source('raw', 'electricity_groups') }}
where not is_faulty
