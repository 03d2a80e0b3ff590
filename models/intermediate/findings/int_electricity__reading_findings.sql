-- Missing, conflicting and impossible electricity readings.
--
-- Rule general.completeness: no article
-- Grain: one row per finding on electricity readings.

with contracts as (
    select * from {{ ref('int_electricity__contract_usage') }}
    where is_billed
),

-- The meters that a monthly line measures. Under the 600-hour tariff the weeks do that.
meters as (
    select
        meters.*,
        contracts.account_id as contract_account_id,
        contracts.is_weekly,
        contracts.category as contract_category
    from {{ ref('int_electricity__meter_usage') }} as meters
    inner join contracts
        on meters.contract_row_id = contracts.contract_row_id and meters.first_day = contracts.first_day
    where meters.quarters_missing > 0 or meters.has_conflict or meters.is_hourly
),

measures as (
    select
        ean,
        contract_account_id,
        month,
        first_day,
        last_day,
        quarters_missing,
        has_conflict
    from meters
    where not is_weekly
    union all
    select
        periods.account_id as ean,
        periods.account_id as contract_account_id,
        {{ month_start('weeks.week_end') }} as month,
        {{ add_days('weeks.week_end', -7) }} as first_day,
        weeks.week_end as last_day,
        weeks.quarters_missing,
        weeks.has_conflict
    from {{ ref('int_electricity__contract_weeks') }} as weeks
    inner join {{ ref('int_electricity__contract_periods') }} as periods
        on weeks.contract_row_id = periods.contract_row_id and weeks.first_day = periods.first_day
    where periods.is_weekly
),

accounts as (
    select
        *,
        ean as account_id
    from measures
    union all
    select
        *,
        contract_account_id as account_id
    from measures
    where contract_account_id != ean
),

gaps as (
    select
        account_id,
        month,
        ean,
        sum(quarters_missing) as quarters_missing,
        min(first_day) as first_day,
        max(last_day) as last_day
    from accounts
    where quarters_missing > 0
    group by account_id, month, ean
),

first_gaps as (
    select
        gaps.account_id,
        gaps.month,
        gaps.ean,
        min(days.day) as day
    from gaps
    inner join {{ ref('int_electricity__short_days') }} as days
        on gaps.ean = days.ean and days.day between gaps.first_day and gaps.last_day
    group by gaps.account_id, gaps.month, gaps.ean
),

singles as (
    select * from {{ ref('int_readings__suspects') }}
    where commodity = 'electricity'
),

findings as (
    select
        'missing_readings' as code,
        gaps.account_id,
        gaps.month,
        {{ as_text('gaps.quarters_missing') }} || ' quarter-hours of ' || gaps.ean || ' have no reading, the first on '
        || {{ as_text('coalesce(first_gaps.day, gaps.first_day)') }}
        || '. Add them to electricity_readings, or give the month in electricity_usage.' as message
    from gaps
    left join first_gaps
        on gaps.account_id = first_gaps.account_id and gaps.month = first_gaps.month and gaps.ean = first_gaps.ean
    union all
    {{ conflicting_readings('accounts', 'singles') }}
    union all
    {{ unusable_readings('singles', 'a quarter-hour or an hour, or the day has half-hours and no column minutes') }}
    union all
    select distinct
        'hourly_readings' as code,
        contract_account_id as account_id,
        month,
        'The peak comes from hourly readings of ' || ean || ', or from shorter ones summed to hours. They bill all '
        || 'energy, but the highest quarter-hour may be higher. Give quarter-hours if the meter has them.' as message
    from meters
    where is_hourly and contract_category != 'LS'
    union all
    select
        case
            when bool_or({{ is_beyond('peak_kw', 'capacity_kva', 'usage') }}) then 'impossible_reading'
            else 'above_capacity'
        end as code,
        ean as account_id,
        month,
        'The reading of ' || {{ peak_text(at_highest('peak_at', 'peak_kw', 'peak_at')) }} || ' is '
        || {{ plain('max(peak_kw)') }} || ' kW, above the capacity of ' || {{ plain('max(capacity_kva)') }}
        || ' kVA. Check it in ' || {{ at_highest('files.source_name', 'peak_kw', 'peak_at') }}
        || ', and check its unit and the capacity.' as message
    from {{ ref('int_electricity__meter_usage') }} as usage
    inner join {{ ref('stg_input__files') }} as files on usage.peak_source_id = files.source_id
    where is_billed and peak_kw > capacity_kva
    group by ean, month
    union all
    select
        'impossible_reading' as code,
        ean as account_id,
        month,
        'A reading of feed-in or reactive energy comes to ' || {{ plain('max(other_peak_kw)') }}
        || ' kW or kvar, far above the capacity of ' || {{ plain('max(capacity_kva)') }} || ' kVA. Check the highest '
        || 'kwh_feed_in and kvarh from ' || {{ as_text('min(first_day)') }} || ' to ' || {{ as_text('max(last_day)') }}
        || ', and their unit.' as message
    from {{ ref('int_electricity__meter_usage') }} as usage
    where is_billed and is_impossible and {{ is_beyond('other_peak_kw', 'capacity_kva', 'usage') }}
    group by ean, month
    union all
    select distinct
        'no_reactive_readings' as code,
        months.ean as account_id,
        months.month,
        'The operator has a reactive rate, but there are no kvarh readings. Add them to have them billed.' as message
    from {{ ref('int_electricity__reactive_months') }} as months
    inner join {{ ref('int_billing__rates') }} as rates
        on
            months.operator_key = rates.operator_key
            and months.category = rates.category
            and months.reactive_class = rates.connection_type
            and months.capacity_kva = rates.band_capacity
            and months.month = {{ month_start('rates.period_start') }}
    where not months.is_measured and rates.component = 'reactive' and rates.rate is not null
    union all
    {{ unknown_meters(ref('stg_electricity__connections'), 'electricity') }}
)

select
    *,
    'electricity' as commodity
from findings
