with numbers as (
    select {{ each_number(0, 36524) }} as later
)

select {{ add_days("date '2000-01-01'", 'later') }} as day
from numbers
