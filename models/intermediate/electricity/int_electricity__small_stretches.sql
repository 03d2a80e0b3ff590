{{ config(materialized='view') }}

with small as (
    select * from {{ ref('int_electricity__register') }}
    where profile_key in (
        select profiles.profile_key from {{ ref('int_electricity__profiles') }} as profiles
        where profiles.segment = 'small'
    )
)

select * from ({{ stretches('small') }}) as stretches
