-- Gives the intervals of the wanted days that have no reading the load of the same hours, whole weeks away.
--
-- Reads `load_curve`; `wanted`, with an ean and day; and `figures`, with the ean and month of monthly figures.
-- The variable `day_hour` is the hour at which a day starts.
create or replace temp macro on_clock(second) as timezone('Europe/Amsterdam', to_timestamp(second));

-- A lone reading, such as one with a mistyped year, does not end the twelve months.
create or replace temp table windows as
with ends as (
    select
        ean,
        day as last_day,
        min(length) as step
    from load_curve
    where amount is not null
    group by ean, day
    having count(*) > 1
    union all
    select
        ean,
        last_day(month) as last_day,
        null as step
    from figures
)

select
    ean,
    (max(last_day) - interval 1 year)::date + 1 as first_day,
    max(last_day) as last_day,
    min(step) as step
from ends
group by ean;

-- The day of the window with the same weekday, as near as can be to the same date.
create or replace temp table moved_days as
with dated as (
    select
        wanted.ean,
        wanted.day,
        windows.first_day,
        windows.last_day,
        windows.step,
        greatest(year(wanted.day) - year(windows.last_day), 0) as years,
        (wanted.day - to_years(years))::date as near_date,
        if(near_date > windows.last_day, (wanted.day - to_years(years + 1))::date, near_date) as same_date,
        wanted.day - 7 * round((wanted.day - same_date) / 7)::int as same_weekday
    from wanted
    inner join windows on wanted.ean = windows.ean
)

select
    ean,
    day,
    step,
    date_trunc('month', same_date)::date as source_month,
    case
        when same_weekday > last_day then same_weekday - 7
        when same_weekday < first_day and same_weekday != day then same_weekday + 7
        else same_weekday
    end as source_day
from dated;

-- An hour among quarter-hours counts as four equal ones. Readings that conflict are no source.
create or replace temp table slots as
with split as (
    select
        load_curve.*,
        windows.step,
        load_curve.length // windows.step as parts,
        load_curve.day between windows.first_day and windows.last_day as is_in_window,
        load_curve.second + 60 * windows.step * unnest(range(load_curve.length // windows.step)) as slot
    from load_curve
    inner join windows on load_curve.ean = windows.ean
    where load_curve.amount is not null
)

select
    ean,
    slot,
    day,
    step,
    is_in_window and not has_conflict as is_source,
    on_clock(slot) as clock,
    on_clock(slot) = on_clock(slot - 3600) as is_repeat,
    date_trunc('week', day)::date as week,
    {
        'amount': amount / parts,
        'feed_in': feed_in / parts,
        'inductive': inductive / parts,
        'capacitive': capacitive / parts
    } as reading
from split
qualify row_number() over (partition by ean, slot order by parts) = 1;

create or replace temp table calendar as
select
    second,
    on_clock(second) as clock,
    on_clock(second) = on_clock(second - 3600) as is_repeat,
    (on_clock(second) - to_hours(getvariable('day_hour')))::date as day
from (
    select unnest(range(epoch(min(least(day, source_day)) - 40)::bigint, epoch(max(day) + 40)::bigint, 900)) as second
    from moved_days
) as seconds;

-- Monthly figures count for a month whose readings are not whole, and so they do for its repeats.
create or replace temp table by_figures as
with counted as (
    select
        ean,
        date_trunc('month', day)::date as month,
        sum(step) // 15 as quarters
    from slots
    group by all
),

expected as (
    select
        date_trunc('month', day)::date as month,
        count(*) as quarters
    from calendar
    group by all
)

select distinct
    figures.ean,
    figures.month
from figures
left join counted on figures.ean = counted.ean and figures.month = counted.month
left join expected on figures.month = expected.month
where not coalesce(counted.quarters >= expected.quarters, false);

create or replace temp table moved as
with open as (
    select
        moved_days.ean,
        moved_days.day,
        moved_days.step,
        calendar.second,
        calendar.is_repeat,
        calendar.clock - to_days(moved_days.day - moved_days.source_day) as source_clock
    from moved_days
    inner join calendar on moved_days.day = calendar.day and calendar.second % (60 * moved_days.step) = 0
    anti join by_figures on moved_days.ean = by_figures.ean and moved_days.source_month = by_figures.month
    anti join slots on moved_days.ean = slots.ean and calendar.second = slots.slot
),

repeated as (
    select
        open.*,
        slots.reading
    from open
    left join slots on open.ean = slots.ean and open.source_clock = slots.clock and slots.is_source
    qualify row_number() over (partition by open.ean, open.second order by slots.is_repeat != open.is_repeat) = 1
),

week_lengths as (
    select
        date_trunc('week', day)::date as week,
        count(*) as quarters
    from calendar
    group by all
),

weeks as (
    select
        slots.ean,
        slots.week,
        sum(slots.step) // 15 >= coalesce(any_value(week_lengths.quarters), 7 * 96) as is_whole
    from slots
    left join week_lengths on slots.week = week_lengths.week
    where slots.is_source
    group by slots.ean, slots.week
),

-- Without any whole week, the nearest one that has those hours will do.
fills as (
    select
        repeated.ean,
        repeated.second,
        arg_min(
            slots.reading, (not weeks.is_whole, abs(epoch(slots.clock) - epoch(repeated.source_clock)), slots.slot)
        ) as reading
    from repeated
    inner join slots
        on repeated.ean = slots.ean and epoch(repeated.source_clock) % 604800 = epoch(slots.clock) % 604800
    inner join weeks on slots.ean = weeks.ean and slots.week = weeks.week
    where repeated.reading is null and slots.is_source
    group by repeated.ean, repeated.second
)

select
    repeated.ean,
    repeated.day,
    repeated.second,
    repeated.step,
    repeated.source_clock,
    coalesce(repeated.reading, fills.reading) as reading,
    -- The hour that the clocks skip in spring is no gap.
    repeated.reading is null and repeated.source_clock in (select calendar.clock from calendar) as is_gap
from repeated
left join fills on repeated.ean = fills.ean and repeated.second = fills.second;
