select
    year,
    direction,
    price_kind as kind,
    price,
    source
from {{ ref('int_transmission__reference_prices') }}
where price is not null
