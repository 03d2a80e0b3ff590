with patterns as (
    select distinct
        class_key,
        first_day,
        last_day
    from {{ ref('int_register__stretches') }}
)

select
    {{ key_of(['patterns.class_key', 'patterns.first_day', 'patterns.last_day']) }} as pattern_id,
    patterns.class_key,
    periods.month,
    periods.first_day as period_start,
    greatest(patterns.first_day, periods.first_day) as first_day,
    least(patterns.last_day, periods.last_day) as last_day
from patterns
inner join {{ ref('int_reference__periods') }} as periods
    on patterns.first_day <= periods.last_day and patterns.last_day >= periods.first_day
