with period as (
    select * from {{ ref('stg_input__period') }}
),

overruns as (
    select * from {{ ref('int_transmission__overruns') }}
),

findings as (
    select
        case when bookings.problem is null then 'no_tariff' else 'invalid_booking' end as code,
        bookings.shipper as account_id,
        cast(null as date) as month,
        {{ place('bookings') }} || ': booking ' || coalesce(bookings.booking_id, 'without an id') || ' '
        || coalesce(bookings.problem, 'needs ' || bookings.lacks) || '. It is not billed.' as message
    from {{ ref('int_transmission__bookings') }} as bookings
    cross join period
    where
        bookings.problem is not null
        or (
            bookings.lacks is not null
            and bookings.first_day <= period.last_day
            and bookings.last_day >= period.first_day
        )
    union all
    select
        case when kind is null then 'unknown_point' else 'no_tariff' end as code,
        shipper as account_id,
        month,
        min(place) || ': overruns at ' || point_id || ' (' || direction || ') cannot be priced. Add the point to '
        || 'transmission_points, and give the prices of ' || {{ as_text('year(month)') }} || '.' as message
    from overruns
    where kind is null or (excess_kwh_h is not null and price is null)
    group by shipper, month, point_id, direction, kind
    union all
    select
        'conflicting_readings' as code,
        shipper as account_id,
        month,
        min(conflict_place) || ': another row gives this hour at ' || point_id || ' another flow. Remove the wrong one.'
            as message
    from overruns
    where conflict_place is not null
    group by shipper, month, point_id, direction
    union all
    select
        'unusable_reading' as code,
        shipper as account_id,
        null as month,
        source_name
        || ', row '
        || {{ as_text('min(source_row)') }}
        || ', column start: it is not the start of an hour; '
        || 'correct it. Readings set aside: ' || {{ as_text('count(*)') }} || '.' as message
    from {{ ref('stg_transmission__flows') }}
    where start % 3600 != 0
    group by shipper, source_name
    union all
    select
        code,
        shipper as account_id,
        month,
        {{ place('exits') }} || case code
            when
                'overlapping_periods'
                then ': another row has the same shipper, point, month and user type; remove one.'
            when 'unknown_point' then ', column point_id: it is not a regional exit in transmission_points; add it.'
            else
                ': there is no price for ' || user_type || ' users. Give the prices of ' || {{ as_text('year(month)') }}
                || ', and one row for each of its months in regional_exit_plans, with a capacity above 0 in this one.'
        end as message
    from {{ ref('int_transmission__regional_exits') }} as exits
    where code is not null
    union all
    select distinct
        'no_advice' as code,
        shipper as account_id,
        null as month,
        'The needs at ' || point_id || ' in ' || {{ as_text('year') }} || ' get no advice. Give each month once in '
        || 'transmission_needs, the point in transmission_points, and the prices of that year.' as message
    from {{ ref('int_transmission__demands') }}
    where shipper is not null and (not is_complete or year_price is null)
    union all
    select distinct
        'no_tariff' as code,
        null as account_id,
        null as month,
        'There are no transmission prices for ' || {{ as_text('year') }} || '. Give one revenue, and entry and exit '
        || 'points that each have one row and a forecast; or one reference price per direction. The rules start in '
        || '2020.'
            as message
    from {{ ref('int_transmission__reference_prices') }}
    where price is null and (revenue_eur is not null or source like '%, row %')
    union all
    select
        'overlapping_periods' as code,
        null as account_id,
        null as month,
        {{ place('points') }} || ': another row has the same year, point and direction; remove one.' as message
    from {{ ref('int_transmission__points') }} as points
    where is_listed and is_repeated
    union all
    select
        'invalid_value' as code,
        shipper as account_id,
        null as month,
        {{ place('contracts') }} || ', column ' || problem || '. The contract is not billed.' as message
    from {{ ref('int_transmission__processing') }} as contracts
    where problem is not null
    union all
    select
        'missing_readings' as code,
        shipper as account_id,
        month,
        'Contract ' || contract_id || ' has no volume, or several. Give one row in processing_volumes.' as message
    from {{ ref('int_transmission__processing_months') }}
    where variable_rate is not null and kwh is null
    {% for table in [ref('stg_transmission__processing_costs'), ref('stg_transmission__processing_volumes')] %}
    union all
    select
        'invalid_value' as code,
        null as account_id,
        null as month,
        {{ place('given') }} || ', column contract_id: it is not in processing_contracts; correct it.' as message
    from {{ table }} as given
    where
        not is_faulty
        and not exists (
            select 1 from {{ ref('stg_transmission__processing_contracts') }} as contracts
            where contracts.contract_id = given.contract_id
        )
    {% endfor %}
)

select
    *,
    'gas' as commodity
from findings
