-- The times of the file's first and last row, and its usual step. They show whether its times are interval ends.
create table outer_times as
with moments as (
    select distinct moment from readings
),

steps as (
    select moment - lag(moment) over (order by moment) as step from moments
),

outer_rows as (
    select [arg_min(moment, source_row), arg_max(moment, source_row)] as pair from readings
)

select
    (select quantile_disc(steps.step, 0.5) from steps) as step,
    list_min(pair) as first,
    list_max(pair) as last,
    dutch_clock(first) as first_local,
    dutch_clock(last) as last_local,
    first_local::date = last_local::date and (select max(moments.moment) from moments) > last as is_folded
from outer_rows;
