select
    row_id,
    source_name,
    source_row,
    is_faulty,
    supplier,
    coalesce(short_name, given.operator) as operator,
    lower(coalesce(short_name, given.operator)) as operator_key,
    commodity,
    month,
    amount_eur
from {{ input_table('supplier_remittances') }} as given
left join {{ ref('stg_billing__operator_names') }} as known on lower(given.operator) = known.spelling
