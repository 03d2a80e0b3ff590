select
    row_id,
    source_name,
    source_row,
    is_faulty,
    ean,
    valid_from,
    valid_to,
    investment_eur,
    replacement,
    price_index,
    switched_on,
    catch_up_eur
from {{ input_table('bespoke_agreements') }}
