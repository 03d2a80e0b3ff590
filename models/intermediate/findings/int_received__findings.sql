with documents as (
    select * from {{ ref('int_reference__received_documents') }}
)

select
    'unknown_line_name' as code,
    min(account_id) as account_id,
    min({{ place('lines') }}) || ', column component: the name "' || line_name
    || '" is not known, so it is not checked. '
    || 'Add it to table line_names, with its component, or with other or supply. Lines: ' || {{ as_text('count(*)') }}
    || '.' as message
from {{ ref('int_received__lines') }} as lines
where component is null
group by line_name
union all
select
    'invalid_value' as code,
    null as account_id,
    {{ place('names') }} || ', column component: ' || component
    || ' is not in dim_components, and is not other or supply; correct it.' as message
from {{ ref('stg_accounting__line_names') }} as names
where
    component not in ('other', 'supply')
    and component not in (select known.component from {{ ref('components') }} as known)
union all
select
    'doubtful_invoice' as code,
    null as account_id,
    'Invoice ' || invoice_number || ' is in ' || copy_of || ', and with other lines in '
    || coalesce(document, 'a table') || '. Only the first counts; remove the wrong one.' as message
from documents
where differs_from_original
union all
select
    'doubtful_invoice' as code,
    null as account_id,
    coalesce(document, 'Table received_invoices') || ' has invoice number ' || invoice_number
    || ', which is also used for another account, month or kind of document. Each counts; '
    || 'ask the seller whether that is meant, and remove one that is wrong.' as message
from documents
where shares_number
union all
select
    'doubtful_invoice' as code,
    null as account_id,
    coalesce(document, 'Invoice ' || invoice_number) || ' credits invoice ' || credits
    || ', which is not in the input. Its lines count on their own; add that invoice.' as message
from documents
where lacks_credited
