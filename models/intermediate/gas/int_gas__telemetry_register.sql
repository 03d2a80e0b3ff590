select
    register.row_id,
    register.ean,
    register.operator_key,
    register.valid_from,
    register.valid_to,
    register.customer,
    register.customer_id,
    register.supplier,
    register.contracted_m3h,
    register.interruptible_m3h,
    register.station,
    register.has_remote_meter,
    register.annual_m3,
    register.connection_type,
    profiles.category,
    profiles.capacity_m3h
from {{ ref('int_gas__register') }} as register
cross join {{ ref('stg_input__period') }} as period
inner join {{ ref('int_gas__profiles') }} as profiles
    on register.profile_key = profiles.profile_key and {{ in_force('profiles', classing_day('register', 'period')) }}
where register.has_telemetry and register.link_id is null and profiles.segment = 'telemetry' and profiles.pays_transport
