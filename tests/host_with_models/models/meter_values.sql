{{ config(materialized='view') }}

select site_code as ean, start, 25.1 as kwh from {{ ref('site_quarters') }}
