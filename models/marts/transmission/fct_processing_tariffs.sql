select
    contract_id,
    shipper,
    first_month,
    months,
    depreciation_eur,
    return_eur,
    operating_eur,
    other_eur,
    fixed_eur,
    variable_rate,
    cost_keys
from {{ ref('int_transmission__processing') }}
where problem is null
