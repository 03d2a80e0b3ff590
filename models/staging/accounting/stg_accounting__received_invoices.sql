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
    case lower(unit)
        {% for unit in ['kWh', 'MWh', 'kW', 'MW', 'kvarh', 'Mvarh', 'm3h', 'm', 'day', 'month'] %}
        when '{{ unit | lower }}' then '{{ unit }}'
        {% endfor %}
        when 'dag' then 'day'
        when 'maand' then 'month'
    end as unit,
    case when lower(unit) in ('mwh', 'mw', 'mvarh') then 1000 else 1 end as unit_size,
    rate,
    coalesce(first_day, month) as first_day,
    coalesce(last_day, last_day(month)) as last_day,
    lower(coalesce(known.short_name, seller)) as seller_key,
    credits,
    upper(classification) as classification,
    coalesce(is_advance, false) as is_advance,
    prepaid_eur,
    document,
    coalesce(document, lower(coalesce(known.short_name, seller, '')) || '|' || invoice_number) as document_key
from {{ input_table('received_invoices') }} as given
left join {{ ref('stg_billing__operator_names') }} as known on lower(given.seller) = known.spelling
