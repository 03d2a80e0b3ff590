with months as (
    select
        *,
        ean as account_id
    from {{ ref('int_gas__months') }}
),

singles as (
    select * from {{ ref('int_readings__suspects') }}
    where commodity = 'gas'
),

findings as (
    select
        case when has_remote_meter then 'missing_readings' else 'missing_profile_fractions' end as code,
        account_id,
        month,
        {{ as_text('sum(hours_expected - hours_read)') }} || ' hours of the gas days from '
        || {{ as_text('min(first_day)') }} || ' to ' || {{ as_text('max(last_day)') }} || case
            when has_remote_meter
                then ' have no reading. Add them to gas_readings; a gas day starts at 06:00. Or use gas_peaks.'
            else ' have no peak. Give annual_m3, and every hour of profile G2C in gas_profile_fractions.'
        end as message
    from months
    where hours_read < hours_expected and figures_from is null
    group by account_id, month, has_remote_meter
    union all
    {{ conflicting_readings('months', 'singles') }}
    union all
    {{ unusable_readings('singles', 'an hour') }}
    union all
    -- Also for an earlier month of a billed year, whose peak may be the year's largest.
    select distinct
        'missing_calorific_value' as code,
        peaks.ean as account_id,
        greatest(peaks.month, period.first_day) as month,
        'Station ' || register.station || ' has no calorific value for ' || substr({{ as_text('peaks.month') }}, 1, 7)
        || ', or several, so that month cannot show an overrun. Give one row in gas_calorific_values.' as message
    from {{ ref('int_gas__peaks') }} as peaks
    inner join {{ ref('int_gas__telemetry_register') }} as register on peaks.row_id = register.row_id
    inner join {{ ref('stg_input__period') }} as period on year(peaks.month) >= year(period.first_day)
    where peaks.peak_m3h is null
    union all
    select
        'doubtful_peak' as code,
        ean as account_id,
        month,
        {{ doubtful_peak_message('The overrun', 'min(peak_at)') }} as message
    from {{ ref('int_gas__overruns') }}
    where is_peak_in_doubt
    group by ean, month
    union all
    select
        case when bool_or(is_impossible) then 'impossible_reading' else 'above_capacity' end as code,
        account_id,
        month,
        coalesce(
            'The peak hour in ' || max(figures_from),
            'The hour from ' || {{ peak_text('max_by(peak_at, measured_m3h)') }},
            'An hour'
        ) || ' has '
        || {{ plain('max(case when is_impossible then greatest(measured_m3h, peak_m3h) else measured_m3h end)') }}
        || ' m3, above the capacity of ' || {{ plain('max(capacity_m3h)') }} || ' m3/h. Check ' || case
            when max(figures_from) is not null then 'that it is in m3(n)/h'
            when not bool_and(has_remote_meter) then 'the annual use, the profile fractions'
            when max(measured_m3h) > max(capacity_m3h) then 'the reading'
            else 'the calorific value'
        end || ', the meter type and its pressure.' as message
    from months
    where measured_m3h > capacity_m3h or is_impossible
    group by account_id, month
    union all
    {{ unknown_meters(ref('stg_gas__connections'), 'gas') }}
)

select
    *,
    'gas' as commodity
from findings
