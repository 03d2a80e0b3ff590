{{ config(materialized='view') }}

{{ unheld(ref('int_requests__electricity_rows'), ref('int_electricity__holds')) }}
