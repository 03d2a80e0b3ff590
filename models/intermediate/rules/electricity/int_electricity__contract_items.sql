-- The fixed charge and the contracted kW of a large connection.
--
-- Rule general.habits: no article
-- Rule electricity.large_charges: E 3.7.5, 3.7.9-13, 3.8 (2026: 3.9-3.11, 3.16)
-- Rule electricity.600_hours: E 3.7.5a (2026: 3.9)
-- Rule electricity.transport_rights: E 3.7.15-17 (2026: 3.14)
-- Grain: one item per case, period and component.
{{ config(materialized='view') }}

-- 3.8. A group pays its members' fixed charges instead.
select
    {{ electricity_item('contracts', 'large') }},
    'transport_fixed' as component,
    cast(null as string) as rate_component,
    case when has_links then 'electricity.multiple_links' else 'electricity.large_charges' end as rule_id,
    1 as quantity,
    cast(null as bigint) as share_numerator,
    cast(null as bigint) as share_denominator,
    cast(null as string) as note,
    cast(null as string) as doubt,
    is_category_in_doubt as is_provisional
from {{ ref('int_electricity__contracts') }} as contracts
where not is_group
union all
-- 3.7.5 and 3.7.9-12. A non-firm or time-duration right pays no contracted kW (3.7.15-16).
select
    {{ electricity_item('contracts', 'large') }},
    'contracted_capacity' as component,
    case when peak_basis = 'week' then 'contracted_capacity_600h' end as rate_component,
    case
        when group_factor is not null then 'electricity.group_proposal'
        when is_group then 'electricity.group'
        when raised_at is not null then overrun_rule_id
        when transport_right = 'time_block' then 'electricity.transport_rights'
        when peak_basis = 'week' then 'electricity.600_hours'
        when has_links then 'electricity.multiple_links'
        else 'electricity.large_charges'
    end as rule_id,
    case
        when has_whole_kw and raised_at is not null then greatest(contracted_kw, floor(billed_kw + 0.5)) else billed_kw
    end as quantity,
    -- A time block pays t/24 (3.7.17).
    case
        when transport_right = 'time_block' then {{ scaled('block_hours_per_day', 4) }}
        else {{ scaled('group_factor', 8) }}
    end as share_numerator,
    case when transport_right = 'time_block' then 240000 when group_factor is not null then 100000000 end
        as share_denominator,
    case
        when raised_at is not null
            then 'Raised from ' || {{ plain('contracted_kw') }} || ' kW by the peak of ' || {{ peak_text('raised_at') }}
    end as note,
    case
        when is_contract_implausible
            then
                'The contract of ' || account_id || ', ' || {{ plain('contracted_kw') }}
                || ' kW, is far above the capacity of ' || {{ plain('capacity_kva') }} || ' kVA'
    end as doubt,
    is_rise_in_doubt or is_category_in_doubt as is_provisional
from {{ ref('int_electricity__contracts') }} as contracts
where transport_right in ('firm', 'time_block') and billed_kw is not null
