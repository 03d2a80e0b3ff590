-- The readings that count, each with the seconds between its channel's values. Times and lengths are in seconds:
-- 900 is a quarter-hour, 3600 an hour and 86400 a day.

-- A logger's clock drifts, and it may log every few seconds: of a register, the reading nearest to each minute counts.
create table points as
with near as (
    select
        *,
        (moment + 30) // 60 * 60 as whole_minute
    from readings
    where copy > 0
    qualify
        not is_register
        or moment = first_value(moment) over (
            partition by ean, meter, revision, quantity, tariff, whole_minute
            order by abs(moment - whole_minute), moment
        )
)

select * exclude (whole_minute) replace (if(is_register, whole_minute, moment) as moment)
from near
qualify
    not is_register
    or row_number() over (
        partition by ean, meter, revision, quantity, tariff, whole_minute, value order by is_own desc
    ) = 1;

-- The spacing of some moments, from their number, their median and least step, and where on the clock they lie.
create macro usual_spacing(moments, middle_step, least_step, on_hours, on_half_hours) as (
    case
        when moments >= 3 and middle_step < 900 then middle_step
        when moments >= 4 and least_step > 3600 and middle_step <= least(least_step + 3600, 90000) then middle_step
        when on_hours and (moments > 1 or getvariable('is_gas')) then 3600
        when on_half_hours and moments >= 4 then 1800
        when getvariable('is_gas') and moments < 3 then 3600
        else 900
    end
);

-- Spacing goes by day. A day with few values follows its channel.
create table spacing as
with moments as (
    select distinct
        ean,
        meter,
        revision,
        quantity,
        moment,
        dutch_clock(moment)::time as clock
    from points
),

steps as (
    select
        *,
        dutch_clock(moment - getvariable('is_end')::int)::date as day,
        nullif(least(moment - lag(moment) over by_time, lead(moment) over by_time - moment), 0) as step,
        clock in (lag(clock) over by_time, lead(clock) over by_time) as repeats_its_clock
    from moments
    window by_time as (partition by ean, meter, revision, quantity order by moment)
),

usual as (
    select
        *,
        count(*) over of_day as moments_of_day,
        usual_spacing(
            count(*) over of_day,
            quantile_disc(step, 0.5) over of_day,
            min(step) over of_day,
            bool_and(moment % 3600 = 0) filter (where moment % 900 = 0) over of_day,
            bool_and(moment % 1800 = 0) filter (where moment % 900 = 0) over of_day
        ) as spacing_of_day,
        usual_spacing(
            count(*) over of_channel,
            quantile_disc(step, 0.5) over of_channel,
            min(step) over of_channel,
            bool_and(moment % 3600 = 0) filter (where moment % 900 = 0) over of_channel,
            bool_and(moment % 1800 = 0) filter (where moment % 900 = 0) over of_channel
        ) as spacing_of_channel,
        count(*) over of_channel >= 3 and min(clock) over of_channel = max(clock) over of_channel as has_one_clock
    from steps
    window
        of_day as (partition by ean, meter, revision, quantity, day),
        of_channel as (partition by ean, meter, revision, quantity)
)

select
    ean,
    meter,
    revision,
    quantity,
    moment,
    case
        when moments_of_day >= 4 then spacing_of_day
        when moments_of_day = 1 and getvariable('has_bare_dates') then 86400
        when has_one_clock then 86400
        when moments_of_day = 1 and repeats_its_clock and (clock in (time '00:00', time '06:00') or moment % 86400 = 0)
            then 86400
        when spacing_of_channel >= 1800 and moment % 1800 != 0 then 900
        else spacing_of_channel
    end as spacing
from usual;

create view spaced_points as
select
    points.*,
    spacing.spacing
from points
inner join spacing
    on
        points.ean = spacing.ean
        and points.meter = spacing.meter
        and points.revision = spacing.revision
        and points.quantity = spacing.quantity
        and points.moment = spacing.moment;
