-- The charges of shippers. Their rates are worked out here, and not looked up.
--
-- Rule general.vat: Wet op de omzetbelasting 1968 6(1), 9 (2026: 6(1), 9)
-- Rule transmission.booking: G 3.2 (2026: 3.2)
-- Rule transmission.overrun: G 3.10 (2026: 3.10)
-- Rule transmission.regional_exit: G 3.8 (2026: 3.8)
-- Rule transmission.processing: G 3.11 (2026: no longer in the code)
-- Grain: one item per charge of a shipper in a billed month.

with charges as (
    select
        shipper,
        month,
        first_day,
        last_day,
        'booking' as component,
        product as category,
        case when booked_as = 'firm' then 'transmission.booking' else 'transmission.discounts' end as rule_id,
        booking_id as line_ref,
        capacity_kwh_h as quantity,
        {{ day_count('first_day', 'last_day') }} as share_numerator,
        product_days as share_denominator,
        price as given_rate,
        derivation as given_source,
        direction || ' at ' || point_id || ', ' || booked_as as note,
        cast(null as string) as doubt
    from {{ ref('int_transmission__booking_months') }}
    union all
    select
        shipper,
        month,
        month as first_day,
        last_day(month) as last_day,
        'regional_exit' as component,
        user_type as category,
        'transmission.regional_exit' as rule_id,
        point_id as line_ref,
        capacity_kwh_h as quantity,
        1 as share_numerator,
        1 as share_denominator,
        price as given_rate,
        derivation as given_source,
        null as note,
        doubt
    from {{ ref('int_transmission__regional_exits') }}
    where code is null
    {% for part, quantity, rate in [('fixed', 1, 'instalment_eur'), ('variable', 'kwh', 'variable_rate')] %}
    union all
    select
        shipper,
        month,
        month as first_day,
        last_day(month) as last_day,
        'processing_{{ part }}' as component,
        'processing' as category,
        'transmission.processing' as rule_id,
        contract_id as line_ref,
        {{ quantity }} as quantity,
        1 as share_numerator,
        1 as share_denominator,
        cast({{ rate }} as decimal(18, 8)) as given_rate,
        'The costs in fct_processing_tariffs' as given_source,
        null as note,
        {{ 'doubt' if part == 'variable' else 'null as doubt' }}
    from {{ ref('int_transmission__processing_months') }}
    {% endfor %}
),

with_overruns as (
    select
        *,
        cast(null as {{ moment_type() }}) as peak_at,
        cast(null as decimal(18, 3)) as peak_value,
        cast(null as bigint) as peak_source_id,
        false as is_provisional
    from charges
    union all
    select
        shipper,
        month,
        gas_day as first_day,
        gas_day as last_day,
        'overrun' as component,
        'month' as category,
        'transmission.overrun' as rule_id,
        point_id || ' ' || direction || ' ' || {{ as_text('gas_day') }} as line_ref,
        excess_kwh_h as quantity,
        1 as share_numerator,
        1 as share_denominator,
        price as given_rate,
        derivation as given_source,
        'Booked in that hour: ' || {{ plain('booked_kwh_h') }} || ' kWh/h' as note,
        doubt,
        {{ clock('peak_second') }} as peak_at,
        kwh as peak_value,
        source_id as peak_source_id,
        is_provisional
    from {{ ref('int_transmission__overruns') }}
),

doubtful_years as (
    select
        year,
        'The reference price of ' || {{ plain('max(price)') }} || ' for ' || {{ as_text('year') }}
        || ' fails the check reference_price' as doubt
    from {{ ref('int_transmission__reference_prices') }}
    where {{ fails_check('reference_price', 'price') }}
    group by year
),

-- A year product can take half its price from the year before or after.
doubtful_prices as (
    select
        products.month,
        products.category,
        min(doubtful_years.doubt) as doubt
    from (
        select distinct
            month,
            category
        from with_overruns
    ) as products
    inner join doubtful_years
        on abs(year(products.month) - doubtful_years.year) <= case when products.category = 'year' then 1 else 0 end
    where products.category != 'processing'
    group by products.month, products.category
),

held as (
    {% for table in [
        ref('stg_transmission__bookings'),
        ref('stg_transmission__regional_exit_capacities'),
        ref('stg_transmission__processing_contracts'),
    ] %}
    select shipper from {{ table }}
    where is_faulty
    {{ 'union' if not loop.last }}
    {% endfor %}
),

-- Wet op de omzetbelasting 1968, 6(1): a service to a business is supplied where that is seated.
seats as (
    select
        lower(name) as shipper_key,
        bool_or(is_abroad) as is_abroad,
        bool_or(is_faulty) or count(distinct is_abroad) > 1 as is_in_doubt
    from {{ ref('stg_accounting__parties') }}
    group by lower(name)
)

select
    'shipper ' || items.shipper as case_id,
    'gas' as commodity,
    'gts' as operator_key,
    'transmission' as segment,
    {% for name in [
        'month', 'first_day', 'last_day', 'component', 'category', 'rule_id', 'line_ref', 'quantity', 'share_numerator',
        'share_denominator', 'given_rate', 'given_source', 'note', 'peak_at', 'peak_value', 'peak_source_id',
    ] %}
    items.{{ name }},
    {% endfor %}
    seats.is_abroad as is_supplied_abroad,
    items.is_provisional or coalesce(seats.is_in_doubt, false) as is_provisional,
    nullif(concat_ws('; ', items.doubt, prices.doubt), '') as doubt,
    case items.component
        when 'processing_fixed' then 'EUR' when 'processing_variable' then 'EUR/kWh' else 'EUR/kWh/h'
    end
        as given_unit
from with_overruns as items
inner join {{ ref('stg_input__period') }} as period on items.month between period.first_day and period.last_day
left join seats on lower(items.shipper) = seats.shipper_key
left join doubtful_prices as prices on items.month = prices.month and items.category = prices.category
-- What lacks a price or a quantity is in int_transmission__findings.
where
    items.given_rate is not null
    and items.quantity is not null
    and not exists (
        select 1 from held
        where held.shipper = items.shipper
    )
