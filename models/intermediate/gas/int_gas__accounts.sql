{{ config(materialized='view') }}

{{ register_accounts(ref('int_gas__stretches'), ref('int_gas__telemetry_register')) }}
