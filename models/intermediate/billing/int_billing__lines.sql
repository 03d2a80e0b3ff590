{{ config(materialized='view') }}

select * from {{ ref('int_billing__priced') }}
where pattern_id not like 'advice %'
