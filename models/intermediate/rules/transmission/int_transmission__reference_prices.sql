-- The reference prices: as published, or worked out from the allowed revenue and the forecasts.
--
-- Rule transmission.reference_price: G 3.1-3.5 (2026: 3.1-3.5)
-- Grain: one row per year, direction and kind of price.

with given as (
    select
        *,
        coalesce(kind, 'standard') as price_kind
    from {{ ref('stg_transmission__reference_prices') }}
),

published as (
    select
        year,
        direction,
        price_kind,
        case when min(price) = max(price) and not bool_or(is_faulty) then min(price) end as price,
        min({{ place('given') }}) as place
    from given
    group by year, direction, price_kind
),

revenues as (
    select
        year,
        case
            when min(allowed_revenue_eur) = max(allowed_revenue_eur) and not bool_or(is_faulty)
                then min(allowed_revenue_eur)
        end as revenue_eur
    from {{ ref('stg_transmission__revenues') }}
    group by year
),

years as (
    select year from revenues
    union
    select year from published
),

-- What each kind of point pays of the undiscounted price, in ten-thousandths.
kinds as (
    select
        years.year,
        kinds.direction,
        kinds.price_kind,
        {{ scaled("case kinds.direction when 'entry' then terms.entry_share else 1 - terms.entry_share end", 4) }}
            as revenue_share,
        10000 - {{ scaled(
            "case kinds.price_kind when 'storage' then terms.storage_discount when 'lng' then terms.lng_discount"
            ~ " else 0 end", 4
        ) }} as paid_share
    from years
    inner join {{ ref('int_reference__transmission_terms') }} as terms
        on {{ in_force('terms', 'make_date(years.year, 1, 1)') }}
    cross join (
        values
        ('entry', 'standard'), ('entry', 'storage'), ('entry', 'lng'), ('exit', 'standard'), ('exit', 'storage')
    ) as kinds (direction, price_kind)
),

forecasts as (
    select
        points.year,
        points.direction,
        min(kinds.revenue_share) as revenue_share,
        {{ wide('sum(points.forecast_kwh_h)') }} as capacity,
        {{ wide('sum(cast(points.forecast_kwh_h as bigint) * kinds.paid_share)') }} as paying_capacity
    from {{ ref('int_transmission__points') }} as points
    inner join kinds
        on points.year = kinds.year and points.direction = kinds.direction and points.price_kind = kinds.price_kind
    where points.is_listed
    group by points.year, points.direction
    having count(points.forecast_kwh_h) = count(*) and sum(points.forecast_kwh_h) > 0
),

-- One faulty point would shift every price of its year.
doubts as (
    select distinct year from {{ ref('int_transmission__points') }}
    where is_listed and is_faulty
    union
    select year from {{ ref('stg_transmission__points') }}
    where is_faulty
),

-- The unadjusted price is share x revenue / capacity (3.3). The factor c of 3.5 is one over the part of the revenue
-- that the discounts leave. Written over one denominator, the price is rounded only once.
worked_out as (
    select
        kinds.year,
        kinds.direction,
        kinds.price_kind,
        {{ exact(
            [('revenues.revenue_eur', 2), 'kinds.paid_share', 'kinds.revenue_share', 'other.capacity'],
            [
                'own.revenue_share * own.paying_capacity * other.capacity'
                ~ ' + other.revenue_share * other.paying_capacity * own.capacity'
            ],
            scale=8
        ) }} as price
    from kinds
    inner join revenues on kinds.year = revenues.year
    inner join forecasts as own on kinds.year = own.year and kinds.direction = own.direction
    inner join forecasts as other on kinds.year = other.year and kinds.direction != other.direction
    where not exists (
        select 1 from doubts
        where coalesce(doubts.year, kinds.year) = kinds.year
    )
)

select
    kinds.year,
    kinds.direction,
    kinds.price_kind,
    revenues.revenue_eur,
    case
        when own.year is not null then own.price
        when standard.year is not null
            then {{ exact([('standard.price', 8), 'kinds.paid_share'], ['10000'], scale=8) }}
        else worked_out.price
    end as price,
    coalesce(own.place, standard.place, 'the allowed revenue and forecasts of ' || {{ as_text('kinds.year') }})
        as source
from kinds
left join revenues on kinds.year = revenues.year
left join worked_out
    on
        kinds.year = worked_out.year
        and kinds.direction = worked_out.direction
        and kinds.price_kind = worked_out.price_kind
left join published as own
    on kinds.year = own.year and kinds.direction = own.direction and kinds.price_kind = own.price_kind
left join published as standard
    on kinds.year = standard.year and kinds.direction = standard.direction and standard.price_kind = 'standard'
