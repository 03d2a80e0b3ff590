-- Leaves the register's texts where they are: copying them into each month costs as much as all the rest.
with billed as (
    select
        register.row_id,
        register.ean,
        register.contracted_m3h,
        register.capacity_m3h,
        register.has_remote_meter,
        months.month,
        greatest(register.valid_from, months.month) as first_day,
        least(register.valid_to, last_day(months.month)) as last_day
    from {{ ref('int_gas__telemetry_register') }} as register
    inner join {{ ref('int_reference__periods') }} as months
        on
            months.is_billed
            and months.first_day = months.month
            and {{ overlaps('register', 'months.month', 'last_day(months.month)') }}
),

measured as (
    select
        row_id,
        month,
        cast(sum(hours_read) as bigint) as hours_read,
        max(figures_from) as figures_from,
        bool_or(figures_from is not null and is_peak_in_doubt) as has_doubtful_figure,
        bool_or(has_conflict) as has_conflict,
        bool_or(is_impossible) as is_impossible,
        bool_or(peak_m3h is null) as lacks_calorific_value,
        cast(sum(m3) as decimal(18, 3)) as m3,
        max(peak_m3h) as peak_m3h,
        max(measured_m3h) as measured_m3h,
        {{ at_highest('peak_at', 'measured_m3h', 'peak_at') }} as peak_at
    from {{ ref('int_gas__peaks') }}
    group by row_id, month
),

counted as (
    select
        billed.*,
        measured.m3,
        measured.peak_m3h,
        measured.measured_m3h,
        measured.peak_at,
        measured.figures_from,
        coalesce(measured.has_doubtful_figure, false) as has_doubtful_figure,
        coalesce(measured.hours_read, 0) as hours_read,
        closing.hours_through_day - opening.hours_through_day + opening.hour_count as hours_expected,
        coalesce(measured.has_conflict, false) as has_conflict,
        coalesce(measured.is_impossible, false) as is_impossible,
        coalesce(measured.lacks_calorific_value, false) as lacks_calorific_value
    from billed
    left join measured on billed.row_id = measured.row_id and billed.month = measured.month
    inner join {{ ref('int_calendar__gas_days') }} as opening on billed.first_day = opening.gas_day
    inner join {{ ref('int_calendar__gas_days') }} as closing on billed.last_day = closing.gas_day
),

doubtful as (
    select distinct
        ean,
        month
    from counted
    where
        (hours_read < hours_expected and figures_from is null)
        or has_conflict or is_impossible or lacks_calorific_value or has_doubtful_figure
)

select
    counted.*,
    doubtful.ean is not null as is_provisional
from counted
left join doubtful on counted.ean = doubtful.ean and counted.month = doubtful.month
