-- What decides the periodic connection fee of a large connection.
--
-- Rule electricity.connection_fee: E 2.3.2b, 2.3.3c (2026: 2.7, annex 2)
-- Grain: one row per large connection and billed period, with what decides its connection fee.
{{ config(materialized='view') }}

select
    meters.row_id,
    meters.ean,
    meters.operator_key,
    meters.month,
    meters.first_day,
    meters.last_day,
    meters.category,
    meters.capacity_kva,
    register.is_metered and not meters.is_link as is_metered,
    -- Only a link beyond the standard connection, laid on request, pays a further fee (2.1.4).
    not meters.is_link or register.is_requested_link as pays_connection_fee,
    meters.capacity_kva > terms.bespoke_above_kva
    or (register.is_bespoke_on_request and meters.capacity_kva > terms.bespoke_on_request_above_kva) as is_bespoke,
    case
        when meters.capacity_kva >= terms.length_fee_from_kva
            then register.cable_length_m - cast(terms.standard_length_m as decimal(18, 2))
    end as extra_length_m
from {{ ref('int_electricity__meter_periods') }} as meters
inner join {{ ref('int_electricity__metered_register') }} as register on meters.row_id = register.row_id
inner join {{ ref('int_reference__terms') }} as terms
    on meters.operator_key = terms.operator_key and {{ in_force('terms', 'meters.first_day') }}
where meters.is_billed and meters.segment = 'large'
