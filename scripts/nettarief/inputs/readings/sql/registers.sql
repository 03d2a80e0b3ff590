-- Which channels are registers. The variable `cumulative` is what the user has set, if anything.
create table behaviour as
with steps as (
    select
        *,
        value - lag(value) over (partition by ean, meter, revision, quantity, tariff, copy order by moment) as step
    from readings
    where copy > 0
),

counted as (
    select
        ean,
        meter,
        revision,
        quantity,
        tariff,
        copy,
        min(title) as title,
        bool_or(is_named_register) as is_named,
        bool_or(is_power) as is_power,
        count(*) as length,
        count(distinct value) as levels,
        count(*) filter (where step > 0) as rises,
        count(*) filter (where step < 0) as falls,
        count(distinct moment % 86400) filter (where step > 0) as times_of_rises,
        median(value) > 200 * median(step) filter (where step > 0) as dwarfs_its_steps,
        median(value) as middle
    from steps
    group by all
)

select
    *,
    -- A register rises, seldom falls, and does not come back to a value as a repeating pattern does.
    not is_power and falls * 10 <= rises and levels * 10 >= rises * 8 and (
        (rises >= 24 and (rises * 20 >= length or times_of_rises >= 6))
        or (rises >= 3 and (rises * 90 >= length or times_of_rises >= 6) and dwarfs_its_steps)
    ) as climbs,
    not is_power and falls = 0 and length >= 12 and times_of_rises >= if(title = quantity, 12, 2) as may_climb,
    falls >= 3 and falls * 3 > rises and falls * 50 > length as swings,
    -- Intervals that are mostly empty come back to zero.
    not swings and (falls * 10 <= rises or middle > 0) as may_stand
from counted;

create table registers as
with lengths as (
    select
        ean,
        meter,
        revision,
        quantity,
        count(distinct moment) as moments
    from readings
    group by all
),

channels as (
    select
        behaviour.ean,
        behaviour.meter,
        behaviour.revision,
        behaviour.quantity,
        bool_or(behaviour.is_named) as is_named,
        bool_or(behaviour.climbs) as climbs,
        bool_and(behaviour.may_stand) as may_stand,
        bool_or(behaviour.is_power) as is_power,
        sum(behaviour.falls) as falls,
        sum(behaviour.rises) as rises,
        max(behaviour.middle) as middle,
        -- Intervals stand in the normal or the low column. Registers have a value in both.
        min(behaviour.tariff) != '' and min(behaviour.length) * 10 >= max(lengths.moments) * 9 as fills_its_tariffs
    from behaviour
    inner join lengths
        on
            behaviour.ean = lengths.ean
            and behaviour.meter = lengths.meter
            and behaviour.revision = lengths.revision
            and behaviour.quantity = lengths.quantity
    group by all
)

select
    ean,
    meter,
    revision,
    quantity,
    not is_named and rises + falls = 0 and middle > 0 as is_guessed
from channels
window of_meter as (partition by ean, meter, revision)
qualify
    not is_power and coalesce(
        getvariable('cumulative'),
        is_named
        or climbs
        or (may_stand and bool_or(climbs) over of_meter)
        or (falls = 0 and middle > 0 and bool_or(climbs) over ())
        or (fills_its_tariffs and sum(falls) over of_meter = 0)
    );

update readings set is_register = true
where (ean, meter, revision, quantity) in (select (ean, meter, revision, quantity) from registers);

create view judged_series as
select
    behaviour.*,
    registers.is_guessed,
    registers.quantity is not null as is_register
from behaviour
left join registers
    on
        behaviour.ean = registers.ean
        and behaviour.meter = registers.meter
        and behaviour.revision = registers.revision
        and behaviour.quantity = registers.quantity;

-- Series in which most moments have a second value hold several registers.
create table shared as
select
    ean,
    meter,
    revision,
    quantity,
    tariff,
    min(title) as title
from judged_series
where is_register
group by all
having 2 * sum(length) filter (where copy = 2) > sum(length) filter (where copy = 1);
