select
    ids.connection_id,
    connections.ean,
    connections.commodity,
    operators.operator,
    connections.valid_from,
    connections.valid_to,
    connections.customer,
    connections.supplier,
    connections.segment,
    connections.category,
    connections.category_reason,
    connections.size,
    cast(connections.capacity as decimal(18, 4)) as capacity,
    cast(connections.calculation_capacity as decimal(18, 4)) as calculation_capacity,
    cast(connections.contracted_capacity as decimal(18, 4)) as contracted_capacity,
    connections.grid_level,
    connections.group_id,
    connections.is_held,
    connections.source_name,
    connections.source_row,
    connections.address,
    connections.cost_centre
from {{ ref('int_register__connections') }} as connections
left join {{ ref('int_register__keys') }} as ids on connections.row_id = ids.row_id
left join {{ ref('int_reference__operators') }} as operators on connections.operator_key = operators.operator_key
