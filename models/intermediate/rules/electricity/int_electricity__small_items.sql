-- The periodic charges of a small connection.
--
-- Rule general.network_total: no article
-- Rule electricity.small_charges: E 3.7.12b, 3.7.13b, 3.8 (2026: 3.11, 3.12, 3.16)
-- Grain: one item per pattern of small connections, period and component.
{{ config(materialized='view') }}

select
    patterns.pattern_id,
    'electricity' as commodity,
    classes.operator_key,
    patterns.month,
    patterns.first_day,
    patterns.last_day,
    charges.component,
    'small' as segment,
    classes.category,
    classes.capacity_kva as band_capacity,
    case when charges.component = 'network_total' then 'general.network_total' else 'electricity.small_charges' end
        as rule_id,
    case when charges.component = 'capacity' then classes.calculation_kw else 1 end as quantity,
    charges.component = 'metering' as is_optional,
    classes.is_metered and not classes.is_production_only as is_in_total
from {{ ref('int_register__patterns') }} as patterns
inner join {{ ref('int_electricity__classes') }} as classes
    on patterns.class_key = classes.class_key and {{ in_force('classes', 'patterns.period_start') }}
cross join (
    values ('connection_fee'), ('transport_fixed'), ('capacity'), ('metering'), ('network_total')
) as charges (component)
where classes.segment = 'small' and case charges.component
    when 'capacity' then not classes.is_production_only
    when 'metering' then classes.is_metered
    when 'network_total' then classes.is_metered and not classes.is_production_only
    else true
end
