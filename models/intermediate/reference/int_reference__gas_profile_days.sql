with hours as (
    select
        upper(profile) as profile,
        start,
        min(fraction) as fraction
    from {{ ref('stg_gas__profile_fractions') }}
    where not is_faulty and start % 3600 = 0
    group by upper(profile), start
    -- An hour with two different fractions counts as missing.
    having min(fraction) = max(fraction)
),

dated as (
    select
        hours.*,
        {{ gas_day_of_second('hours.start', 'day_starts.hour') }} as gas_day,
        day_starts.hour as first_hour
    from hours
    inner join {{ ref('day_starts') }} as day_starts
        on day_starts.name = 'gas_day' and {{ in_force('day_starts', day_of_second('hours.start')) }}
)

select
    profile,
    gas_day,
    cast(sum(fraction) as decimal(18, 10)) as fraction,
    max(fraction) as highest_fraction
from dated
group by profile, gas_day
-- Only whole gas days: the hours follow each other, and those before and after them lie in other days.
having
    max(start) - min(start) = 3600 * (count(*) - 1)
    and {{ gas_day_of_second('min(start) - 3600', 'min(first_hour)') }} < gas_day
    and {{ gas_day_of_second('max(start) + 3600', 'min(first_hour)') }} > gas_day
