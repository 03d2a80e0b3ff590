{{ config(materialized='view') }}

{{ unheld(ref('int_electricity__register_rows'), ref('int_electricity__holds')) }}
