-- The connection fee, fixed charge, capacity and metering of a gas connection.
--
-- Rule general.metering: no article
-- Rule general.network_total: no article
-- Rule gas.capacity_charges: G 2.21-25, 2.27-31 (2026: 2.21-25, 2.27-31)
-- Rule gas.connection_fee: G 2.3-2.9, 2.38 (2026: 2.3-2.9, 2.38)
-- Rule gas.telemetry_charges: G 2.32-35 (2026: 2.32-35)
-- Grain: one item per class, period and component.
{{ config(materialized='view') }}

with classes as (
    select
        *,
        segment = 'small' and is_metered and pays_transport and link_id is null and fee_count = 1
        and not is_connection_point_only as is_in_total
    from {{ ref('int_gas__classes') }}
)

select
    cases.case_id,
    'gas' as commodity,
    classes.operator_key,
    cases.month,
    cases.first_day,
    cases.last_day,
    charges.component,
    -- 2.38: the operator that maintains the connection point alone charges that part alone.
    case when charges.component = 'connection_fee' and classes.is_connection_point_only then 'connection_point_fee' end
        as rate_component,
    classes.segment,
    classes.category,
    classes.connection_type,
    classes.capacity_m3h as band_capacity,
    'link ' || classes.link_id as line_ref,
    case
        when charges.component = 'connection_fee' then 'gas.connection_fee'
        when charges.component = 'metering' then 'general.metering'
        when charges.component = 'network_total' then 'general.network_total'
        when classes.segment = 'telemetry' then 'gas.telemetry_charges'
        else 'gas.capacity_charges'
    end as rule_id,
    case charges.component
        when 'connection_fee' then classes.fee_count
        when 'capacity' then classes.calculation_m3h
        when 'contracted_capacity' then classes.contracted_m3h
        else 1
    end as quantity,
    case when classes.status != 'in_use' then 'The connection is ' || replace(classes.status, '_', ' ') end as note,
    -- A bespoke connection pays a standard fee only where the operator's sheet has one.
    charges.component = 'metering' or (charges.component = 'connection_fee' and classes.is_bespoke) as is_optional,
    case
        when charges.component = 'contracted_capacity' and classes.is_contract_implausible
            then
                'The contract of ' || {{ plain('classes.contracted_m3h') }} || ' m3/h is far above the capacity of '
                || {{ plain('classes.capacity_m3h') }}
    end as doubt,
    classes.is_in_total
from {{ ref('int_register__shared_cases') }} as cases
inner join classes on cases.case_id = classes.class_key and {{ in_force('classes', 'cases.first_day') }}
cross join (
    values
    ('connection_fee'), ('transport_fixed'), ('capacity'), ('contracted_capacity'), ('metering'), ('network_total')
) as charges (component)
where cases.is_first and case
    when charges.component = 'connection_fee' then true
    when charges.component = 'network_total' then classes.is_in_total
    when not classes.pays_transport then false
    when charges.component = 'transport_fixed' then classes.link_id is null
    when charges.component = 'capacity' then classes.segment != 'telemetry'
    when charges.component = 'contracted_capacity' then classes.segment = 'telemetry'
    else classes.is_metered
end
