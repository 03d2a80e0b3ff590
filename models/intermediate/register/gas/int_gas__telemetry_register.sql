select
    register.row_id,
    register.ean,
    register.operator_key,
    register.valid_from,
    register.valid_to,
    register.customer,
    register.customer_id,
    register.holder,
    register.supplier,
    register.contracted_m3h,
    register.interruptible_m3h,
    register.station,
    register.has_remote_meter,
    register.annual_m3,
    register.connection_type,
    classes.category,
    classes.capacity_m3h
from ({{ unheld(ref('int_gas__links'), ref('int_gas__holds')) }}) as register
cross join {{ ref('stg_input__period') }} as period
inner join {{ ref('int_gas__classes') }} as classes
    on register.class_key = classes.class_key and {{ in_force('classes', classing_day('register', 'period')) }}
where register.has_telemetry and register.link_id is null and classes.segment = 'telemetry' and classes.pays_transport
