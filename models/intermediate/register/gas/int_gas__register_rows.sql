{{ config(materialized='view') }}

{{ with_requests(ref('stg_gas__connections'), {'contracted_m3h': 'contracted', 'meter_type': 'meter_type'}) }}
