{{ config(materialized='view') }}

{{ stretches(ref('int_gas__register')) }}
