with patterns as (
    select distinct
        profile_key,
        first_day,
        last_day
    from {{ ref('int_electricity__small_stretches') }}
),

pieces as (
    select
        {{ key_of(['patterns.profile_key', 'patterns.first_day', 'patterns.last_day']) }} as pattern_id,
        periods.month,
        greatest(patterns.first_day, periods.first_day) as first_day,
        least(patterns.last_day, periods.last_day) as last_day,
        profiles.operator_key,
        profiles.category,
        profiles.capacity_kva,
        profiles.calculation_kw,
        profiles.is_metered,
        profiles.is_production_only
    from patterns
    inner join {{ ref('int_billing__periods') }} as periods
        on patterns.first_day <= periods.last_day and patterns.last_day >= periods.first_day
    inner join {{ ref('int_electricity__profiles') }} as profiles
        on patterns.profile_key = profiles.profile_key and {{ in_force('profiles', 'periods.first_day') }}
    where profiles.segment = 'small'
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
where case charges.component
    when 'capacity' then not pieces.is_production_only
    when 'metering' then pieces.is_metered
    else true
end
