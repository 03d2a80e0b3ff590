-- A small connection pays a share of its capacity charge, and for each kWh times the weight of its hour.
--
-- Rule electricity.time_of_use: E of proposal BR-2026-2242
-- Grain: one item per small case, period and component.

with cases as (
    select
        cases.*,
        terms.time_of_use_capacity_share,
        coalesce(usage.window_kwh, 0) as weighted_kwh
    from {{ ref('int_electricity__small_cases') }} as cases
    inner join {{ ref('int_reference__terms') }} as terms
        on cases.operator_key = terms.operator_key and {{ in_force('terms', 'cases.first_day') }}
    left join {{ ref('int_electricity__window_usage') }} as usage
        on cases.case_id = usage.case_id and cases.first_day = usage.first_day and usage.time_window = 'time_of_use'
    where terms.time_of_use = 1 and not cases.is_production_only
)

select
    {{ electricity_item('cases', 'small') }},
    'electricity.time_of_use' as rule_id,
    'capacity' as component,
    calculation_kw as quantity,
    {{ scaled('time_of_use_capacity_share', 8) }} as share_numerator,
    100000000 as share_denominator,
    false as is_summed,
    false as is_optional,
    false as is_provisional,
    null as finding_code,
    null as finding
from cases
where has_readings
union all
-- Without readings there is no quantity, and so no line.
select
    {{ electricity_item('cases', 'small') }},
    'electricity.time_of_use' as rule_id,
    'energy_weighted' as component,
    case when has_readings then weighted_kwh end as quantity,
    null as share_numerator,
    null as share_denominator,
    true as is_summed,
    not has_readings as is_optional,
    quarters_missing > 0 or is_in_doubt as is_provisional,
    case when not has_readings then 'rule_not_applied' when quarters_missing > 0 then 'missing_readings' end
        as finding_code,
    case
        when not has_readings
            then 'In months without readings it keeps the present tariff. The time-of-use tariff needs its readings.'
        when quarters_missing > 0
            then
                'The weighted kWh of ' || substr({{ as_text('month') }}, 1, 7) || ' lack '
                || {{ as_text('quarters_missing') }} || ' quarter-hours, and are provisional. Add those readings.'
    end as finding
from cases
