-- Which received invoices count. One that comes twice counts once, a credit of the whole amount cancels it, and a final
-- invoice takes the place of the advances that it deducts. Every join is on equal keys, so time grows with the lines.

with lines as (
    select * from {{ ref('stg_accounting__received_invoices') }}
    where document_key is not null
),

documents as (
    select
        document_key,
        min(document) as document,
        min(invoice_number) as invoice_number,
        coalesce(min(seller_key), '') as seller_key,
        min(credits) as credits,
        sum(amount_eur) as net_eur,
        sum(abs(amount_eur)) as turnover_eur,
        coalesce(max(prepaid_eur), 0) as prepaid_eur,
        min(account_id) as first_account,
        min(first_day) as first_day,
        max(last_day) as last_day,
        max(amount_eur) > 0 as has_charges,
        bool_or(is_advance) as is_advance,
        bool_or(classification = 'SUPPLY') as has_supply,
        bool_or(is_faulty) as is_faulty
    from lines
    group by document_key
),

covered as (
    select
        lines.document_key,
        lines.account_id,
        lines.month,
        max(lines.last_day) as last_day,
        documents.document,
        documents.invoice_number,
        documents.seller_key,
        documents.net_eur < 0 as is_credit
    from lines
    inner join documents on lines.document_key = documents.document_key
    group by all
),

-- The first e-invoice of a number, account and month stands for later ones, and for such rows of a table.
copies as (
    select
        document_key,
        min(first_document) as copy_of
    from (
        select
            document_key,
            case
                when seller_key = '' then min(document) over (partition by invoice_number, account_id, month, is_credit)
                else min(document) over (partition by invoice_number, account_id, month, is_credit, seller_key)
            end as first_document
        from covered
    ) as firsts
    where first_document != document_key
    group by document_key
),

originals as (
    select
        documents.*,
        case
            when documents.seller_key = '' then count(*) over (partition by documents.invoice_number)
            else count(*) over (partition by documents.invoice_number, documents.seller_key)
        end > 1 as shares_number
    from documents
    left join copies on documents.document_key = copies.document_key
    where copies.document_key is null
),

-- It carries the later document's columns. Given a third table, DuckDB may first pair all invoices of a seller.
mentions as (
    select distinct
        {% for name in [
            'document_key', 'seller_key', 'net_eur', 'prepaid_eur', 'first_account', 'first_day', 'last_day',
            'has_charges', 'is_faulty',
        ] %}
        {{ name }},
        {% endfor %}
        trim(split_part(credits, ';', cast(place as int))) as named_number
    from (
        select
            *,
            {{ each_number(1, "1 + length(credits) - length(replace(credits, ';', ''))") }} as place
        from originals
        where credits is not null
    ) as places
),

named as (
    select
        later.document_key as later_key,
        earlier.document_key,
        later.has_charges,
        not later.is_faulty and later.net_eur + sum(earlier.net_eur) over (partition by later.document_key) = 0
            as is_whole_amount,
        -- Some sellers send an advance as an ordinary invoice.
        later.prepaid_eur > 0 and later.net_eur > 0 and (
            earlier.is_advance or later.prepaid_eur >= sum(earlier.net_eur) over (partition by later.document_key)
        ) as is_deducted
    from mentions as later
    inner join originals as earlier
        on later.named_number = earlier.invoice_number and later.seller_key = earlier.seller_key
    where
        later.document_key != earlier.document_key
        -- Of invoices that share a number, the one of the same account and days is meant.
        and (not earlier.shares_number or (
            later.first_account = earlier.first_account
            and later.first_day <= earlier.last_day and later.last_day >= earlier.first_day
        ))
),

-- An invoice is cancelled once. A second credit counts on its own.
cancelling as (
    select later_key
    from (
        select
            later_key,
            row_number() over (partition by document_key order by later_key) as place
        from named
        where is_whole_amount
    ) as credits
    group by later_key
    having max(place) = 1
),

cancelled as (
    select later_key as document_key from cancelling
    union
    select named.document_key from named
    inner join cancelling on named.later_key = cancelling.later_key
),

-- A final invoice that names no advances deducts those for its own accounts and days.
deductions as (
    select
        later_key,
        document_key
    from named
    where is_deducted
    union all
    select
        finals.document_key as later_key,
        advances.document_key
    from originals as finals
    inner join covered as charged on finals.document_key = charged.document_key
    inner join (
        select covered.* from covered
        inner join originals on covered.document_key = originals.document_key
        where originals.is_advance
    ) as advances
        on charged.seller_key = advances.seller_key and charged.account_id = advances.account_id
    where
        finals.prepaid_eur > 0 and finals.credits is null and not finals.is_advance
        and advances.month between charged.month and charged.last_day
),

replaced as (
    select document_key from cancelled
    union
    select deductions.document_key from deductions
    left join cancelled on deductions.later_key = cancelled.document_key
    where cancelled.document_key is null
),

naming as (
    select distinct later_key from named
),

corrected as (
    select distinct document_key from named
    where has_charges
)

select
    documents.*,
    copies.copy_of,
    coalesce(copied.net_eur != documents.net_eur, false) or coalesce(
        documents.document is not null and (
            copied.turnover_eur != documents.turnover_eur or copied.first_account != documents.first_account
            or copied.first_day != documents.first_day or copied.last_day != documents.last_day
        ), false
    ) as differs_from_original,
    coalesce(originals.shares_number, false) as shares_number,
    -- A final invoice is whole without its advances.
    originals.credits is not null and originals.prepaid_eur = 0 and naming.later_key is null as lacks_credited,
    -- The readings of an invoice that corrects this one in part come first.
    corrected.document_key is not null as is_corrected,
    copies.copy_of is null and replaced.document_key is null as is_counted
from documents
left join copies on documents.document_key = copies.document_key
left join documents as copied on copies.copy_of = copied.document_key
left join originals on documents.document_key = originals.document_key
left join naming on documents.document_key = naming.later_key
left join corrected on documents.document_key = corrected.document_key
left join replaced on documents.document_key = replaced.document_key
