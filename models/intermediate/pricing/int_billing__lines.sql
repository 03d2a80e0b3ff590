{{ config(materialized='view') }}

select * from {{ ref('int_billing__all_lines') }}
-- A quote and the cap on a change are priced, but billed to nobody.
where pattern_id not like 'quote %' and pattern_id not like 'cap %'
