select
    row_id,
    source_name,
    source_row,
    is_faulty,
    supplier,
    operator,
    lower(operator) as operator_key,
    commodity,
    month,
    amount_eur
from {{ input_table('supplier_remittances') }}
