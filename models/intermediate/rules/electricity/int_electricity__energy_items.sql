-- The kWh of a large connection: at one rate, or for LS in normal and low hours.
--
-- Rule general.habits: no article
-- Rule electricity.large_charges: E 3.7.5, 3.7.9-13, 3.8 (2026: 3.9-3.11, 3.16)
-- Rule electricity.low_hours: E 3.7.13, 3.7.14 (2026: 3.11, 3.13)
-- Grain: one item per case, period, component and kind of hours.
{{ config(materialized='view') }}

select
    {{ electricity_item('contracts', 'large') }},
    charges.component,
    case when charges.component = 'energy' then charges.hours end as line_ref,
    case
        when contracts.is_group then 'electricity.group'
        when charges.component != 'energy' then 'electricity.low_hours'
        when contracts.has_links then 'electricity.multiple_links'
        else 'electricity.large_charges'
    end as rule_id,
    -- Monthly figures may lack the split. That leaves no quantity, which is a finding.
    case
        when contracts.kwh is null then 0
        when charges.hours = 'normal' then contracts.normal_kwh
        when charges.hours = 'low' then contracts.kwh - contracts.normal_kwh
        else contracts.kwh
    end as quantity,
    true as is_summed,
    contracts.may_pay_by_hours and contracts.may_pay_one_rate as is_in_total,
    contracts.is_measure_in_doubt as is_provisional
from {{ ref('int_electricity__contracts') }} as contracts
cross join (
    values ('energy', null), ('energy', 'normal'), ('energy', 'low'), ('energy_normal', 'normal'), ('energy_low', 'low')
) as charges (component, hours)
where contracts.has_readings and case
    when charges.component != 'energy'
        then
            contracts.may_pay_by_hours
            and (contracts.may_pay_one_rate or contracts.normal_kwh is not null or contracts.kwh is null)
    -- Some operators put one rate on two lines.
    when contracts.has_energy_lines_apart and contracts.normal_kwh is not null
        then contracts.may_pay_one_rate and charges.hours is not null
    else contracts.may_pay_one_rate and charges.hours is null
end
