{{ config(materialized='view') }}

{{ register_accounts(ref('int_electricity__small_stretches'), ref('int_electricity__large_register')) }}
union all
select
    {{ own_pattern('row_id') }} as pattern_id,
    group_id as account_id,
    null as connection_id,
    customer,
    customer_id,
    null as supplier
from {{ source('raw', 'electricity_groups') }}
where not is_faulty
