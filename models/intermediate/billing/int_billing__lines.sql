{{ config(materialized='view') }}

select * from {{ ref('int_billing__priced') }}
where pattern_id not like 'advice %'
union all
select * from {{ ref('int_works__change_caps') }}
where pattern_id not like 'advice %'
