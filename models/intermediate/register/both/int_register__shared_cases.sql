-- Connections of one class pay the same per day, so the class is their case. This has its days in each period.
with stretches as (
    select distinct
        class_key,
        first_day,
        last_day
    from {{ ref('int_register__stretches') }}
)

select
    stretches.class_key as case_id,
    periods.month,
    periods.first_day,
    periods.last_day,
    stretches.first_day as stretch_from,
    stretches.last_day as stretch_to,
    row_number() over (
        partition by stretches.class_key, periods.first_day order by stretches.first_day, stretches.last_day
    ) = 1 as is_first
from stretches
inner join {{ ref('int_reference__periods') }} as periods
    on stretches.first_day <= periods.last_day and stretches.last_day >= periods.first_day
