-- A portion is a value for the `length` seconds from `first`: an interval's own, or what a register gained.

-- An end in the repeated autumn hour is marked by its sign. An end may also be the last second or minute.
create view interval_portions as
with ended as (
    select
        *,
        abs(until) - moment + case
            when until < 0 and -until <= moment then 3600
            when until - moment between -86400 and 0 and dutch_clock(until)::time = time '00:00' then 86400
            when until % 300 = 299 then 1
            when until % 300 = 240 and moment % 300 = 0 and until - moment > 60 then 60
            else 0
        end as stated_length
    from spaced_points
    where not is_register
)

select
    ean,
    meter,
    revision,
    quantity,
    tariff,
    source_row,
    title,
    is_own,
    is_register,
    is_power,
    thousandths,
    spacing,
    copy,
    value,
    coalesce(stated_length, minutes * 60, spacing) as length,
    moment - getvariable('is_end')::int * length as first,
    coalesce(stated_length, minutes) is not null as is_stated,
    case
        when length <= 0 then 'backwards'
        when value < 0 and not (getvariable('is_net') and quantity = 'kwh') then 'negative'
    end as problem
from ended;

-- Whether a gain covers at least half of a fall, which is the list of its lowest and highest value.
create macro covers_fall(opening, closing, fall) as (
    2 * (least(closing, fall[2]) - greatest(opening, fall[1])) >= fall[2] - fall[1]
);

-- What a register gained since its reading before. The way to or back from a fall is no gain.
create view register_portions as
with judged as (
    select
        *,
        count(*) over (partition by ean, meter, revision, quantity, tariff, moment) > 1 as is_conflict
    from spaced_points
    where is_register
),

gains as (
    select
        *,
        lag(moment) over by_time as first,
        lag(value) over by_time as opening
    from judged
    where not is_conflict
    window by_time as (partition by ean, meter, revision, quantity, tariff order by moment)
),

falls as (
    select
        *,
        if(value < opening, [value, opening], null) as fall,
        last_value(fall ignore nulls) over (by_time rows unbounded preceding) as fall_before,
        first_value(fall ignore nulls) over (by_time rows between current row and unbounded following) as fall_after
    from gains
    window by_time as (partition by ean, meter, revision, quantity, tariff order by moment)
)

select
    ean,
    meter,
    revision,
    quantity,
    tariff,
    source_row,
    title,
    is_own,
    is_register,
    is_power,
    thousandths,
    spacing,
    1 as copy,
    value - opening as value,
    moment - first as length,
    first,
    true as is_stated,
    case
        when getvariable('is_net') and quantity = 'kwh' then null
        when value < opening then 'fall'
        when covers_fall(opening, value, fall_before) or covers_fall(opening, value, fall_after) then 'leap'
    end as problem
from falls
where first is not null
union all by name
select
    ean,
    meter,
    revision,
    quantity,
    tariff,
    source_row,
    title,
    is_own,
    is_register,
    is_power,
    thousandths,
    spacing,
    1 as copy,
    0 as value,
    0 as length,
    moment as first,
    null as is_stated,
    'conflict' as problem
from judged
where is_conflict;

create table portions as
select * from interval_portions
union all by name
select * from register_portions;
