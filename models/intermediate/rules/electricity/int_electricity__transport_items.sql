-- The fixed charge, the contracted kW and the kWh of a large connection.
--
-- Rule general.habits: no article
-- Rule electricity.large_charges: E 3.7.5, 3.7.9-13 (2026: 3.9-3.11)
-- Rule electricity.low_hours: E 3.7.13, 3.7.14 (2026: 3.11, 3.13)
-- Rule electricity.600_hours: E 3.7.5a (2026: 3.9)
-- Rule electricity.transport_rights: E 3.7.15-17 (2026: 3.14)
-- Grain: one item per case, period and component.
{{ config(materialized='view') }}

with rated as (
    select * from {{ ref('int_electricity__contracts') }}
),

charged as (
    select
        rated.*,
        charges.component,
        charges.hours,
        charges.component like 'energy%' as is_energy,
        charges.component = 'contracted_capacity' as is_contracted
    from rated
    cross join (
        values
        ('transport_fixed', null), ('contracted_capacity', null), ('energy', null), ('energy', 'normal'),
        ('energy', 'low'), ('energy_normal', 'normal'), ('energy_low', 'low')
    ) as charges (component, hours)
    where case charges.component
        when 'transport_fixed' then not rated.is_group
        when
            'contracted_capacity'
            then rated.transport_right in ('firm', 'time_block') and rated.billed_kw is not null
        when 'energy'
            then
                rated.carriers != 'peak' and not rated.has_low_hours
                and coalesce(rated.has_energy_lines_apart and rated.normal_kwh is not null, false)
                = (charges.hours is not null)
        -- Monthly figures may lack the split, which is a finding.
        else rated.has_low_hours and (rated.normal_kwh is not null or rated.kwh is null)
    end
)

select
    pattern_id,
    is_candidate,
    case when component = 'energy' then nullif(concat_ws(' ', line_ref, hours), '') else line_ref end as line_ref,
    'electricity' as commodity,
    operator_key,
    month,
    first_day,
    last_day,
    component,
    case when is_contracted and is_weekly then 'contracted_capacity_600h' end as rate_component,
    'large' as segment,
    category,
    case when not is_group then capacity_kva end as band_capacity,
    case
        when is_contracted and group_factor is not null then 'electricity.group_proposal'
        when is_group then 'electricity.group'
        when is_contracted and raised_second is not null
            then 'electricity.overrun_' || replace(overrun_reach, 'none', 'month')
        when is_contracted and transport_right = 'time_block' then 'electricity.transport_rights'
        when is_contracted and is_weekly then 'electricity.600_hours'
        when is_energy and has_low_hours then 'electricity.low_hours'
        when meter_count > 1 then 'electricity.multiple_links'
        else 'electricity.large_charges'
    end as rule_id,
    case
        when component = 'transport_fixed' then 1
        when is_contracted and has_whole_kw and raised_second is not null
            then greatest(contracted_kw, floor(billed_kw + 0.5))
        when is_contracted then billed_kw
        when hours = 'normal' then coalesce(normal_kwh, 0)
        when hours = 'low' then coalesce(kwh - normal_kwh, 0)
        else coalesce(kwh, 0)
    end as quantity,
    -- A time block pays t/24 (3.7.17).
    case
        when is_contracted and transport_right = 'time_block' then {{ scaled('block_hours_per_day', 4) }}
        when is_contracted then {{ scaled('group_factor', 8) }}
    end as share_numerator,
    case
        when is_contracted and transport_right = 'time_block' then 240000
        when is_contracted and group_factor is not null then 100000000
    end as share_denominator,
    case
        when is_contracted and raised_second is not null
            then
                'Raised from ' || {{ plain('contracted_kw') }} || ' kW by the peak of '
                || {{ peak_text('raised_second') }}
    end as note,
    is_energy as is_summed,
    (is_energy and is_month_incomplete) or (is_contracted and is_rise_in_doubt) or is_category_in_doubt
        as is_provisional
from charged
where (has_readings or not is_energy) and (is_contracted or not is_contract_only)
