{{ config(materialized='view') }}

{{ unheld(ref('int_gas__links'), ref('int_gas__holds')) }}
