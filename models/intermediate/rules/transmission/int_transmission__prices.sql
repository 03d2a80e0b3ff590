-- The firm price of every product, by the month that it starts in (3.7; NC-TAR articles 14 and 15).
--
-- Rule transmission.reserve_price: G 3.6-3.7; NC-TAR 14-15 (2026: 3.6-3.7)
-- Grain: one row per direction, kind of price, product, first month and number of hours.

with reference as (
    select * from {{ ref('int_transmission__reference_prices') }}
    where price is not null
),

numbered as (
    select
        *,
        {{ each_number(1, 12) }} as month_of_year
    from reference
),

months as (
    select
        *,
        make_date(year, cast(month_of_year as int), 1) as month
    from numbered
),

products as (
    select
        names.product,
        {{ each_number(1, "case when product = 'within_day' then 25 else 1 end") }} as hours
    from (values ('quarter'), ('month'), ('day'), ('within_day')) as names (product)
),

short as (
    select
        months.*,
        products.product,
        factors.factor,
        case when products.product = 'within_day' then cast(products.hours as int) end as hours,
        case products.product
            when 'quarter' then terms.quarter_multiplier
            when 'month' then terms.month_multiplier
            when 'day' then terms.day_multiplier
            else terms.within_day_multiplier
        end as multiplier,
        case products.product
            when 'quarter' then {{ days_between('months.month', add_months('months.month', 3)) }}
            when 'month' then day(last_day(months.month))
            else products.hours
        end as duration,
        {{ days_in_year('months.year') }} * case when products.product = 'within_day' then 24 else 1 end as year_length
    from months
    cross join products
    inner join {{ ref('int_reference__transmission_terms') }} as terms on {{ in_force('terms', 'months.month') }}
    inner join {{ ref('seasonal_factors') }} as factors
        on
            replace(products.product, 'within_', '') = factors.product
            and months.month_of_year = factors.month
            and {{ in_force('factors', 'months.month') }}
)

select
    direction,
    price_kind,
    product,
    month,
    hours,
    {{ exact([('price', 8), ('multiplier', 8), ('factor', 3), 'duration'], ['year_length'], scale=8) }} as price,
    'Reference price ' || {{ plain('price') }} || ' x multiplier ' || {{ plain('multiplier') }} || ' x seasonal factor '
    || {{ plain('factor') }} || ' x ' || {{ as_text('duration') }} || '/' || {{ as_text('year_length') }}
    || ', from ' || source as derivation
from short
union all
-- A year product over two calendar years has the mean of both prices, weighted by months.
select
    months.direction,
    months.price_kind,
    'year' as product,
    months.month,
    null as hours,
    {{ exact(
        [('months.price * (13 - months.month_of_year) + coalesce(later.price, 0) * (months.month_of_year - 1)', 8)],
        ['12'],
        scale=8
    ) }} as price,
    'Reference price ' || {{ plain('months.price') }} || ' for ' || {{ as_text('13 - months.month_of_year') }}
    || ' months' || coalesce(' and ' || {{ plain('later.price') }} || ' for the rest', '') || ', from ' || months.source
        as derivation
from months
left join reference as later
    on
        months.year + 1 = later.year
        and months.direction = later.direction
        and months.price_kind = later.price_kind
        and months.month_of_year > 1
where months.month_of_year = 1 or later.year is not null
