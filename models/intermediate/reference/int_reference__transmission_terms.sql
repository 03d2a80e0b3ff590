{{ config(materialized='view') }}

select * from {{ ref('int_reference__terms') }}
where operator_key = 'gts'
