-- A lower yearly contract, with day contracts on the days above it. One more m3/h for the whole period pays as long as
-- the days that need it would together cost more. So the yearly contract is the peak at which they start to.
--
-- Rule advice.day_contracts: G 2.37 (2026: 2.37)
-- Grain: one row per advised gas customer, register row and month, with the sum of its day contracts.
{#- Any month's days divide this, so a day's share of its month is a whole number. #}
{% set month = 377580 %}

with tenures as (
    select * from {{ ref('int_advice__gas_tenures') }}
    where obstacle is null and knows_days and ceil(greatest(peak_m3h, wanted_m3h, least_m3h)) <= capacity_m3h
),

days as (
    select
        tenures.row_id,
        peaks.row_id as register_row_id,
        peaks.month,
        peaks.gas_day,
        cast(ceil(case
            when tenures.margin_percent > 0 then {{ with_margin('peaks.peak_m3h', 'tenures.margin_percent') }}
            else peaks.peak_m3h
        end) as bigint) as needed_m3h,
        factors.factor
    from tenures
    inner join {{ ref('int_gas__day_peaks') }} as peaks on tenures.ean = peaks.ean and tenures.holder = peaks.holder
    inner join {{ ref('gas_month_factors') }} as factors
        on month(peaks.month) = factors.month and {{ in_force('factors', 'peaks.gas_day') }}
    where peaks.gas_day between tenures.first_day and tenures.last_day
),

-- What one m3/h costs on the days with each peak, and in the yearly contract. Both are shares of the yearly rate.
by_day as (
    select
        row_id,
        needed_m3h,
        sum(sum(factor)) over (partition by row_id order by needed_m3h desc) as factors_above
    from days
    group by row_id, needed_m3h
),

by_year as (
    select
        tenures.row_id,
        min(terms.day_contract_divisor) as divisor,
        sum({{ int_div(
            month ~ ' * ' ~ day_count('months.first_day', 'months.last_day'), 'day(last_day(months.month))'
        ) }}) as billed_months
    from tenures
    inner join {{ ref('int_gas__telemetry_register') }} as register
        on tenures.ean = register.ean and tenures.holder = register.holder
    inner join {{ ref('int_gas__months') }} as months on register.row_id = months.row_id
    inner join {{ ref('int_reference__terms') }} as terms
        on register.operator_key = terms.operator_key and {{ in_force('terms', 'months.first_day') }}
    group by tenures.row_id
),

-- An overrun earlier in the year would stay due under a contract below its peak.
lowest as (
    select
        tenures.row_id,
        ceil(greatest(min(tenures.least_m3h), max(peaks.peak_m3h))) as least_m3h
    from tenures
    left join {{ ref('int_gas__judged_peaks') }} as peaks
        on
            tenures.ean = peaks.ean
            and tenures.holder = peaks.holder
            and peaks.is_overrun
            and peaks.contract_day is null
            and year(peaks.month) = year(tenures.first_day)
            and peaks.month < {{ month_start('tenures.first_day') }}
    group by tenures.row_id
),

yearly as (
    select
        by_day.row_id,
        cast(greatest(min(lowest.least_m3h), max(case
            when
                cast(by_day.factors_above as decimal(12, 4)) * {{ 12 * month }}
                >= cast(by_year.billed_months as decimal(12, 0)) * cast(by_year.divisor as decimal(8, 4))
                then by_day.needed_m3h
        end)) as bigint) as yearly_m3h
    from by_day
    inner join by_year on by_day.row_id = by_year.row_id
    inner join lowest on by_day.row_id = lowest.row_id
    group by by_day.row_id
)

select
    'candidate days ' || {{ as_text('days.row_id') }} as candidate_id,
    days.row_id,
    days.register_row_id,
    days.month,
    days.factor,
    cast(yearly.yearly_m3h as decimal(18, 4)) as yearly_m3h,
    max(days.gas_day) as gas_day,
    count(*) as day_count,
    cast(max(days.needed_m3h - yearly.yearly_m3h) as decimal(18, 4)) as highest_m3h,
    cast(sum(days.needed_m3h - yearly.yearly_m3h) as decimal(18, 4)) as capacity_m3h
from days
inner join yearly on days.row_id = yearly.row_id
where days.needed_m3h > yearly.yearly_m3h
group by days.row_id, days.register_row_id, days.month, days.factor, yearly.yearly_m3h
