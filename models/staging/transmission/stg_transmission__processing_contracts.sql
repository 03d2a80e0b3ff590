select
    row_id,
    source_name,
    source_row,
    is_faulty,
    contract_id,
    shipper,
    first_month,
    months,
    investment_eur,
    depreciation_years,
    return_rate,
    expected_kwh,
    payment
from {{ input_table('processing_contracts') }}
