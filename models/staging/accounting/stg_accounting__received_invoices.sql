select
    row_id,
    source_id,
    source_name,
    source_row,
    is_faulty,
    account_id,
    month,
    component as line_name,
    amount_eur,
    invoice_number,
    quantity,
    rate,
    coalesce(first_day, month) as first_day,
    coalesce(last_day, last_day(month)) as last_day,
    lower(coalesce(known.short_name, seller)) as seller_key,
    credits,
    upper(classification) as classification,
    document
from {{ input_table('received_invoices') }} as given
left join {{ ref('stg_billing__operator_names') }} as known on lower(given.seller) = known.spelling
