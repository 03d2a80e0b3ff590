with electricity as (
    select
        ean,
        month,
        bool_or(is_used) as is_used,
        bool_or(has_complete_readings) as has_complete_readings,
        bool_or(is_contradicted) as is_contradicted,
        bool_or(rests_on_invoice) as rests_on_invoice,
        {% for name in ['shortfall', 'impossibility', 'places', 'month_kwh', 'peak_kw', 'read_kwh', 'read_peak_kw'] %}
        min({{ name }}) as {{ name }},
        {% endfor %}
        bool_or(has_conflict) as has_conflict
    from {{ ref('int_electricity__monthly_usage') }}
    group by ean, month
),

gas as (
    select * from {{ ref('int_gas__monthly_peaks') }}
),

given as (
    select
        'electricity' as commodity,
        ean,
        month,
        places,
        shortfall,
        has_conflict
    from electricity
    where not has_complete_readings and not is_contradicted
    union
    select
        'gas' as commodity,
        ean,
        month,
        places,
        shortfall,
        has_conflict
    from gas
    where is_used
),

findings as (
    select
        'monthly_figures_fall_short' as code,
        commodity,
        ean,
        month,
        'The figures in ' || places || ' do not suffice. ' || shortfall || '.' as message
    from given
    where shortfall is not null
    union all
    select distinct
        'monthly_figures_fall_short' as code,
        'electricity' as commodity,
        account_id as ean,
        month,
        'LS pays normal and low hours apart, so its kWh are not billed. Give kwh_normal and kwh_low.' as message
    from {{ ref('int_electricity__billed_contracts') }} as contracts
    where
        may_pay_by_hours and kwh is not null and normal_kwh is null
        and not exists (
            select 1 from {{ ref('int_billing__priced') }} as lines
            where
                lines.pattern_id = contracts.pattern_id and lines.month = contracts.month
                and lines.component = 'energy'
        )
    union all
    select
        'impossible_reading' as code,
        'electricity' as commodity,
        ean,
        month,
        'The figures in ' || places || ' cannot be right. ' || impossibility || '. Check them and their units.'
            as message
    from electricity
    where is_used and impossibility is not null
    union all
    select
        'low_figures' as code,
        commodity,
        ean,
        month,
        'The figures in ' || places || ' may be a thousand times too low. ' || case
            when are_peaks_low then 'No given peak reaches 1% of the contract'
            else 'The kWh are less than one hour at the peak'
        end || '. Check their units.' as message
    from {{ ref('int_monthly__low_figures') }}
    union all
    select
        'quantities_from_invoice' as code,
        'electricity' as commodity,
        ean,
        month,
        'The quantities are those of the invoice itself (' || places || '), so only its rates and sums are checked. '
        || 'To check or issue them, give your own in electricity_readings or electricity_usage.' as message
    from electricity
    where is_used and rests_on_invoice
    union all
    select
        'conflicting_readings' as code,
        commodity,
        ean,
        month,
        'The figures in ' || places || ' disagree, so the highest count for now. Remove the wrong one.' as message
    from given
    where has_conflict
    union all
    -- Invoices have whole kWh and kW, so a smaller difference is none.
    select
        'monthly_figures_differ' as code,
        'electricity' as commodity,
        ean,
        month,
        'The readings give ' || {{ plain('read_kwh') }} || ' kWh and ' || {{ plain('read_peak_kw') }} || ' kW, and '
        || places || ' gives ' || coalesce({{ plain('month_kwh') }}, 'no') || ' kWh and '
        || coalesce({{ plain('peak_kw') }}, 'no') || ' kW. '
        || case when is_used then 'The readings have gaps, so the figures count.' else 'The readings count.' end
            as message
    from electricity
    where
        is_contradicted or read_kwh > month_kwh + 1 or read_peak_kw >= peak_kw + 1
        or (has_complete_readings and (read_kwh < month_kwh - 1 or read_peak_kw <= peak_kw - 1))
    union all
    select
        'monthly_figures_differ' as code,
        'gas' as commodity,
        gas.ean,
        gas.month,
        'The readings give a peak of ' || {{ plain('max(peaks.peak_m3h)') }} || ' m3/h, and ' || gas.places || ' gives '
        || {{ plain('gas.peak_m3h') }} || '. The readings count.' as message
    from gas
    inner join {{ ref('int_gas__peaks') }} as peaks on gas.ean = peaks.ean and gas.month = peaks.month
    where not gas.is_used
    group by gas.ean, gas.month, gas.places, gas.peak_m3h
    having abs(max(peaks.peak_m3h) - gas.peak_m3h) >= 1
)

select
    findings.code,
    findings.commodity,
    findings.ean as account_id,
    findings.month,
    findings.message
from findings
inner join {{ ref('stg_input__period') }} as period on findings.month between period.first_day and period.last_day
{% for commodity, figures, register, is_own in [
    ('electricity', ref('stg_electricity__usage'), ref('stg_electricity__connections'), 'figures.document is null'),
    ('gas', ref('stg_gas__peaks'), ref('stg_gas__connections'), 'true'),
] %}
union all
select
    'unknown_connection' as code,
    '{{ commodity }}' as commodity,
    figures.ean as account_id,
    null as month,
    min({{ place('figures') }}) || ', column ean: it has no row in {{ commodity }}_connections. Add one to bill it.'
        as message
from {{ figures }} as figures
where
    figures.ean is not null and {{ is_own }} and not exists (
        select 1 from {{ register }} as register
        where register.ean = figures.ean
    )
group by figures.ean
{% endfor %}
