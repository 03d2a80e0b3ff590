{{ config(materialized='view') }}

select * from {{ ref('int_billing__all_lines') }}
where pattern_id not like 'advice %'
