with pieces as (
    {{ pattern_pieces(ref('int_electricity__small_stretches'), ref('int_electricity__profiles')) }}
)

select
    pieces.pattern_id,
    'electricity' as commodity,
    pieces.operator_key,
    pieces.month,
    pieces.first_day,
    pieces.last_day,
    charges.component,
    'small' as segment,
    pieces.category,
    pieces.capacity_kva as band_capacity,
    'electricity.small_charges' as rule_id,
    case when charges.component = 'capacity' then pieces.calculation_kw else 1 end as quantity,
    charges.component = 'metering' as is_optional
from pieces
cross join (values ('connection_fee'), ('transport_fixed'), ('capacity'), ('metering')) as charges (component)
where pieces.segment = 'small' and case charges.component
    when 'capacity' then not pieces.is_production_only
    when 'metering' then pieces.is_metered
    else true
end
