select
    prices.direction,
    prices.price_kind as kind,
    prices.product,
    prices.month,
    prices.hours,
    prices.price,
    {{ exact([('prices.price', 8), ('1 - terms.wheeling_discount', 8)], scale=8) }} as wheeling_price,
    prices.derivation
from {{ ref('int_transmission__prices') }} as prices
inner join {{ ref('int_reference__transmission_terms') }} as terms on {{ in_force('terms', 'prices.month') }}
