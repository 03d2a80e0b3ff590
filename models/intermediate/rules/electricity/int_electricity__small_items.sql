-- The periodic charges of a small connection.
--
-- Rule general.metering: no article
-- Rule general.network_total: no article
-- Rule electricity.small_charges: E 3.7.12b, 3.7.13b, 3.8 (2026: 3.11, 3.12, 3.16)
-- Rule electricity.connection_fee: E 2.3.2b, 2.3.3c (2026: 2.7, annex 2)
-- Grain: one item per small case, period and component.
{{ config(materialized='view') }}

select
    {{ electricity_item('cases', 'small') }},
    charges.component,
    charges.rule_id,
    case when charges.component = 'capacity' then cases.calculation_kw else 1 end as quantity,
    charges.component = 'metering' as is_optional,
    cases.is_metered and not cases.is_production_only and by_hour.case_id is null as is_in_total
from {{ ref('int_electricity__small_cases') }} as cases
-- The time-of-use tariff has a capacity charge of its own, and no published total covers it.
left join {{ ref('int_electricity__time_of_use_items') }} as by_hour
    on cases.case_id = by_hour.case_id and cases.first_day = by_hour.first_day and by_hour.component = 'capacity'
cross join (
    values
    ('connection_fee', 'electricity.connection_fee'),
    ('transport_fixed', 'electricity.small_charges'),
    ('capacity', 'electricity.small_charges'),
    ('metering', 'general.metering'),
    ('network_total', 'general.network_total')
) as charges (component, rule_id)
where case charges.component
    when 'capacity' then not cases.is_production_only and by_hour.case_id is null
    when 'metering' then cases.is_metered
    when 'network_total' then cases.is_metered and not cases.is_production_only and by_hour.case_id is null
    else true
end
