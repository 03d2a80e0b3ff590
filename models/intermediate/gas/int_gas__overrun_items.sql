-- The year's largest excess, in every month of that year in which the customer holds the connection (2.35(7)).
with register as (
    select * from {{ ref('int_gas__telemetry_register') }}
),

excesses as (
    select
        months.row_id,
        months.month,
        months.first_day,
        months.last_day,
        months.is_provisional,
        peaks.measured_m3h,
        peaks.peak_second,
        peaks.source_id,
        peaks.peak_m3h,
        peaks.mj_per_m3,
        peaks.month as peak_month,
        -- Measured from the higher of the two contracts, so that a raised contract is not charged twice.
        greatest(peaks.contracted_m3h, months.contracted_m3h) as from_m3h,
        peaks.peak_m3h - greatest(peaks.contracted_m3h, months.contracted_m3h) as excess_m3h
    from {{ ref('int_gas__peaks') }} as peaks
    inner join register on peaks.ean = register.ean and peaks.holder = coalesce(register.customer, '')
    inner join {{ ref('int_gas__months') }} as months
        on register.row_id = months.row_id and year(peaks.month) = year(months.month)
    where peaks.is_overrun and peaks.contract_day is null
),

ranked as (
    select
        *,
        row_number()
            over (partition by row_id, month order by excess_m3h desc, peak_month asc, peak_second asc)
            as place
    from excesses
    where excess_m3h > 0
)

select
    {{ telemetry_item('register') }},
    ranked.month,
    greatest(ranked.first_day, periods.first_day) as first_day,
    least(ranked.last_day, periods.last_day) as last_day,
    'overrun' as component,
    'gas.overrun' as rule_id,
    ranked.excess_m3h as quantity,
    {{ gas_peak_note('ranked') }} || '; the contract is ' || {{ plain('ranked.from_m3h') }} as note,
    ranked.peak_second,
    ranked.measured_m3h as peak_value,
    ranked.source_id as peak_source_id,
    ranked.is_provisional
from ranked
inner join register on ranked.row_id = register.row_id
inner join {{ ref('int_billing__periods') }} as periods
    on ranked.month = periods.month and ranked.first_day <= periods.last_day and ranked.last_day >= periods.first_day
where ranked.place = 1 and periods.is_billed
