with pieces as (
    {{ pattern_pieces(ref('int_gas__stretches'), ref('int_gas__profiles')) }}
)

select
    pieces.pattern_id,
    'gas' as commodity,
    pieces.operator_key,
    pieces.month,
    pieces.first_day,
    pieces.last_day,
    charges.component,
    -- 2.38: the operator that maintains the connection point alone charges that part alone.
    case when charges.component = 'connection_fee' and pieces.is_connection_point_only then 'connection_point_fee' end
        as rate_component,
    pieces.segment,
    pieces.category,
    pieces.connection_type,
    pieces.capacity_m3h as band_capacity,
    'link ' || pieces.link_id as line_ref,
    case
        when charges.component = 'connection_fee' then 'gas.connection_fee'
        when pieces.segment = 'telemetry' then 'gas.telemetry_charges'
        else 'gas.capacity_charges'
    end as rule_id,
    case charges.component
        when 'connection_fee' then pieces.fee_count
        when 'capacity' then pieces.calculation_m3h
        when 'contracted_capacity' then pieces.contracted_m3h
        else 1
    end as quantity,
    case when pieces.status != 'in_use' then 'The connection is ' || replace(pieces.status, '_', ' ') end as note,
    -- A bespoke connection pays a standard fee only where the operator's sheet has one.
    charges.component = 'metering' or (charges.component = 'connection_fee' and pieces.is_bespoke) as is_optional
from pieces
cross join (
    values ('connection_fee'), ('transport_fixed'), ('capacity'), ('contracted_capacity'), ('metering')
) as charges (component)
where case
    when charges.component = 'connection_fee' then true
    when not pieces.pays_transport then false
    when charges.component = 'transport_fixed' then pieces.link_id is null
    when charges.component = 'capacity' then pieces.segment != 'telemetry'
    when charges.component = 'contracted_capacity' then pieces.segment = 'telemetry'
    else pieces.is_metered
end
