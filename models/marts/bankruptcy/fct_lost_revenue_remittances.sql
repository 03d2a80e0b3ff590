select
    supplier,
    operator,
    commodity,
    month,
    amount_eur as paid_eur,
    inside_eur as month_inside_eur,
    whole_eur as month_whole_eur,
    counted_eur as remitted_eur,
    source_name,
    source_row
from {{ ref('int_bankruptcy__remittances') }}
where not is_faulty
