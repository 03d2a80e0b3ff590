-- Profile users at the end of the billed period, with the use that decides whether they need telemetry.
--
-- Rule gas.segment: Stedin Tarieven- en vergoedingsregeling Gas 2010 1, 5
-- Grain: one row per profile user.
{{ config(materialized='view') }}

with users as (
    select
        register.ean,
        register.annual_m3,
        period.last_day,
        terms.telemetry_mean_m3,
        terms.telemetry_last_year_m3,
        {{ add_days(add_months('period.last_day', '-terms.telemetry_mean_months'), 1) }} as mean_from,
        make_date(year({{ add_days('period.last_day', 1) }}) - 1, 1, 1) as year_from,
        make_date(year({{ add_days('period.last_day', 1) }}) - 1, 12, 31) as year_to
    from ({{ unheld(ref('int_gas__links'), ref('int_gas__holds')) }}) as register
    inner join {{ ref('stg_input__period') }} as period on {{ in_force('register', 'period.last_day') }}
    inner join {{ ref('int_gas__classes') }} as classes
        on register.class_key = classes.class_key and {{ in_force('classes', 'period.last_day') }}
    inner join {{ ref('int_reference__terms') }} as terms
        on classes.operator_key = terms.operator_key and classes.valid_from = terms.valid_from
    where classes.segment = 'profile' and classes.pays_transport and register.link_id is null
),

windows as (
    {% for name, first, last in [('mean', 'mean_from', 'users.last_day'), ('year', 'year_from', 'year_to')] %}
    select
        users.ean,
        '{{ name }}' as window_name,
        usage.normal_m3,
        {{ day_count('usage.first_day', 'usage.last_day') }} as usage_days,
        {{ day_count('greatest(usage.first_day, ' ~ first ~ ')', 'least(usage.last_day, ' ~ last ~ ')') }}
            as days_inside
    from users
    inner join {{ ref('int_gas__annual_use') }} as usage on users.ean = usage.ean
    {{ 'union all' if not loop.last }}
    {% endfor %}
),

-- A period counts by its days inside the window, and the result is scaled to a year.
yearly as (
    select
        ean,
        window_name,
        {{ exact(
            [('sum(' ~ exact([('normal_m3', 4), 'days_inside'], ['usage_days'], scale=4) ~ ')', 4), '365'],
            ['sum(days_inside)'],
            scale=3
        ) }} as m3
    from windows
    where days_inside > 0
    group by ean, window_name
),

ages as (
    select
        ean,
        min(valid_from) as connected_on
    from {{ ref('int_gas__register_rows') }}
    where ean in (select users.ean from users)
    group by ean
)

select
    users.ean,
    users.last_day,
    users.telemetry_mean_m3,
    users.telemetry_last_year_m3,
    coalesce(over_months.m3, users.annual_m3) as mean_m3,
    coalesce(last_year.m3, users.annual_m3) as last_year_m3,
    ages.connected_on > users.year_from as is_new
from users
inner join ages on users.ean = ages.ean
left join yearly as over_months on users.ean = over_months.ean and over_months.window_name = 'mean'
left join yearly as last_year on users.ean = last_year.ean and last_year.window_name = 'year'
