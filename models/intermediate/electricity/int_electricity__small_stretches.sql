{{ config(materialized='view') }}

with small as (
    select * from {{ ref('int_electricity__register') }}
    where profile_key in (
        select profiles.profile_key from {{ ref('int_electricity__profiles') }} as profiles
        where profiles.segment = 'small'
    )
)

select
    *,
    {{ key_of(['profile_key', 'first_day', 'last_day']) }} as pattern_id
from ({{ stretches('small') }}) as stretches
