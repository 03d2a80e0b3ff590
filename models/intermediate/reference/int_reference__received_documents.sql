-- Which received invoices count. One that comes twice counts once, and a credit of the whole amount cancels it.
{% set number = "coalesce(seller_key, '') || '|' || invoice_number" %}

with documents as (
    select
        coalesce(document, {{ number }}) as document_key,
        min(document) as document,
        min(invoice_number) as invoice_number,
        coalesce(min(seller_key), '') as seller_key,
        min(credits) as credits,
        sum(amount_eur) as net_eur,
        max(amount_eur) > 0 as has_charges,
        bool_or(classification = 'SUPPLY') as has_supply,
        bool_or(is_faulty) as is_faulty
    from {{ ref('stg_accounting__received_invoices') }}
    where coalesce(document, invoice_number) is not null
    group by coalesce(document, {{ number }})
),

-- The first e-invoice of a number stands for later ones, and for rows of a table that have its number.
copies as (
    select
        copied.document_key,
        min(original.document) as copy_of,
        bool_or(original.net_eur != copied.net_eur) as differs
    from documents as copied
    inner join documents as original
        on copied.invoice_number = original.invoice_number and copied.seller_key in (original.seller_key, '')
    where original.document is not null and coalesce(original.document < copied.document, true)
    group by copied.document_key
),

originals as (
    select * from documents
    where document_key not in (select copies.document_key from copies)
),

credited as (
    select
        credit.document_key as credit_key,
        credit.has_charges,
        named.document_key,
        not credit.is_faulty and credit.net_eur + sum(named.net_eur) over (partition by credit.document_key) = 0
        and row_number() over (partition by named.document_key order by credit.document_key) = 1 as is_whole
    from originals as credit
    inner join originals as named
        on
            credit.seller_key = named.seller_key
            and credit.document_key != named.document_key
            and instr(';' || replace(credit.credits, '; ', ';') || ';', ';' || named.invoice_number || ';') > 0
),

cancelled as (
    select credit_key from credited
    group by credit_key
    having bool_and(is_whole)
)

select
    documents.*,
    copies.copy_of,
    coalesce(copies.differs, false) as differs_from_original,
    documents.credits is not null and copies.copy_of is null
    and documents.document_key not in (select credited.credit_key from credited) as lacks_credited,
    -- The readings of an invoice that corrects this one in part come first.
    documents.document_key in (
        select credited.document_key from credited
        where credited.has_charges
    ) as is_corrected,
    copies.copy_of is null and documents.document_key not in (
        select cancelled.credit_key from cancelled
        union all
        select credited.document_key from credited
        inner join cancelled on credited.credit_key = cancelled.credit_key
    ) as is_counted
from documents
left join copies on documents.document_key = copies.document_key
