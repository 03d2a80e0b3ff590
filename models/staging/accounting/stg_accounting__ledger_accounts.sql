select
    source_name,
    source_row,
    role,
    coalesce(short_name, given.operator) as operator,
    commodity,
    replace(lower(component), ' ', '_') as component,
    account
from {{ input_table('ledger_accounts') }} as given
left join {{ ref('stg_billing__operator_names') }} as known on lower(given.operator) = known.spelling
where not is_faulty
