-- The year's largest excess, in every month of that year in which the customer holds the connection (2.35(7)).
--
-- Rule gas.overrun: G 2.35(7) (2026: 2.35(7))
-- Grain: one row per telemetry register row and billed month of a year with an overrun.

with register as (
    select * from {{ ref('int_gas__telemetry_register') }}
),

excesses as (
    select
        months.row_id,
        months.month,
        months.first_day,
        months.last_day,
        months.ean,
        months.is_provisional,
        peaks.is_peak_in_doubt,
        peaks.measured_m3h,
        peaks.peak_at,
        peaks.peak_source_id,
        peaks.peak_note,
        peaks.month as peak_month,
        -- Measured from the higher of the two contracts, so that a raised contract is not charged twice.
        greatest(peaks.contracted_m3h, months.contracted_m3h) as from_m3h,
        peaks.peak_m3h - greatest(peaks.contracted_m3h, months.contracted_m3h) as excess_m3h
    from {{ ref('int_gas__judged_peaks') }} as peaks
    inner join register on peaks.ean = register.ean and peaks.holder = register.holder
    inner join {{ ref('int_gas__months') }} as months
        on register.row_id = months.row_id and year(peaks.month) = year(months.month)
    where peaks.is_overrun and peaks.contract_day is null
),

ranked as (
    select
        *,
        row_number()
            over (partition by row_id, month order by excess_m3h desc, peak_month asc, peak_at asc)
            as place
    from excesses
    where excess_m3h > 0
)

select * from ranked
where place = 1
