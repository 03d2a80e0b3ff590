{% set raised_at = at_highest('raised_at', 'billed_kw', 'raised_at') %}

with usage as (
    select * from {{ ref('int_electricity__contract_usage') }}
),

terms as (
    select * from {{ ref('int_reference__terms') }}
),

years as (
    select
        usage.account_id,
        year(usage.last_day) as year,
        max(case when usage.is_billed then usage.month end) as month,
        bool_or(usage.is_weekly) as is_weekly,
        min(terms.operating_hours_limit) as hours_limit,
        sum(case when usage.quarters_missing = 0 then {{ day_count('usage.first_day', 'usage.last_day') }} end)
            as days_read,
        {{ exact([('sum(usage.kwh)', 3)], [('max(usage.peak_kw)', 3)], scale=4) }} as operating_hours
    from usage
    inner join terms on usage.operator_key = terms.operator_key and usage.terms_from = terms.valid_from
    where usage.overrun_reach = 'year'
    group by usage.account_id, year(usage.last_day)
),

findings as (
    select
        'contract_raised' as code,
        account_id,
        month,
        'The peak of ' || {{ plain('max(billed_kw)') }} || ' kW on '
        || {{ peak_text(raised_at) }} || ' raised the contract of '
        || {{ plain('min(contracted_kw)') }} || ' kW. If the grid was not in normal operation, add the spell to '
        || 'electricity_exemptions.' as message
    from {{ ref('int_electricity__billed_contracts') }}
    where is_raised_by_own_peak
    group by account_id, month
    union all
    select
        'doubtful_peak' as code,
        account_id,
        month,
        {{ doubtful_peak_message('The raised contract', raised_at) }} as message
    from {{ ref('int_electricity__billed_contracts') }}
    where has_faulty_peak
    group by account_id, month
    union all
    select
        'contract_exceeded' as code,
        account_id,
        month,
        'The peak of ' || {{ plain('max(counting_peak_kw)') }} || ' kW on '
        || {{ peak_text(at_highest('counting_peak_at', 'counting_peak_kw', 'counting_peak_at')) }}
        || ' is above the contract of ' || {{ plain('min(contracted_kw)') }} || ' kW, but '
        || min(coalesce(no_rise_reason, 'an LS contract does not rise')) || '.' as message
    from usage
    where is_billed and not may_rise and counting_peak_kw > contracted_kw
    group by account_id, month
    union all
    select
        'early_lowering' as code,
        runs.account_id,
        usage.month,
        'The contract goes from ' || {{ plain('runs.previous_kw') }} || ' to ' || {{ plain('runs.contracted_kw') }}
        || ' kW on ' || {{ as_text('runs.run_start') }} || ', soon after its rise of '
        || {{ as_text('runs.last_rise_day') }}
        || '. It is billed as registered; check that this was allowed.' as message
    from {{ ref('int_electricity__runs') }} as runs
    inner join usage on runs.account_id = usage.account_id and runs.run_start = usage.first_day
    inner join terms on usage.operator_key = terms.operator_key and usage.terms_from = terms.valid_from
    left join {{ ref('electricity_levels') }} as levels on usage.grid_level = levels.category
    where
        usage.is_billed
        and runs.is_lowering
        -- From HS/MS up a lowering need not wait.
        and usage.overrun_reach != 'year'
        and not coalesce(levels.overrun_reach = 'year' and runs.previous_kw > terms.ms_limit_kw, false)
        and runs.run_start < {{ add_months('runs.last_rise_day', 'usage.lowering_months') }}
    union all
    select
        'operating_hours' as code,
        account_id,
        month,
        'Its kWh over its peak in ' || {{ as_text('year') }} || ' make ' || {{ plain('operating_hours') }}
        || ' operating hours, but max_600_hours is ' || {{ as_text('is_weekly') }}
        || '. It is billed as registered; check the flag.' as message
    from years
    where
        month is not null
        and case
            when is_weekly then operating_hours > hours_limit
            else operating_hours <= hours_limit and days_read = {{ days_in_year('year') }}
        end
    union all
    select distinct
        'operating_hours' as code,
        account_id,
        month,
        'The 600-hour tariff does not exist in category ' || category || ', so max_600_hours has no effect.' as message
    from usage
    where is_billed and has_max_600_hours and not is_weekly
    union all
    select
        'right_not_offered' as code,
        account_id,
        month,
        'The right ' || min(stated_right) || ' did not exist through ' || {{ as_text('max(last_day)') }}
        || ', so those days are billed as firm. Check valid_from.' as message
    from usage
    where is_billed and stated_right != transport_right
    group by account_id, month
)

select
    *,
    'electricity' as commodity
from findings
