select
    row_id,
    source_name,
    source_row,
    is_faulty,
    supplier,
    bankrupt_on,
    licence_decision_on,
    licence_revoked_on,
    closed_on,
    recovered_eur
from {{ input_table('supplier_bankruptcies') }}
