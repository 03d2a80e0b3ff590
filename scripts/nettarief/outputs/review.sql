-- The sheets of a draft's workbook, from the tables of the issue that it would be.
create temp view drafted as
select
    new_invoices.invoice_id,
    pending.* replace (new_invoices.operator as operator, new_invoices.debtor as debtor),
    if(pending.kind = 'reversal', -1, 1) as sign
from pending
inner join new_invoices
    on key_of_operator(pending.operator) = new_invoices.operator_key and pending.debtor_key = new_invoices.debtor_key
where pending.waits_for is null;

-- Whom the accounts with an error would be invoiced to. A row whose size cannot be read may go to either party.
create temp table held_debtors as
select distinct
    connections.ean as account_id,
    connections.operator,
    debtor_name(segments.segment, connections.supplier, connections.customer, connections.ean) as debtor
from published.marts.dim_connections as connections
cross join (values ('small'), ('large')) as segments (segment)
where
    connections.ean in (select holding.account_id from holding)
    and coalesce((connections.segment = 'small') = (segments.segment = 'small'), true)
    and coalesce(connections.valid_to >= getvariable('first_month'), true);

-- Where a sheet would grow too long, a debtor's accounts with the same line share a row.
create temp table shown as
with shared as (
    select
        invoice_id,
        place,
        min(account_id) as account_id,
        count(*) as accounts
    from drafted
    group by invoice_id, place, if(getvariable('is_long'), '', account_id)
)

select
    shared.*,
    distinct_lines.* exclude (place, account_id, operator, debtor),
    if(distinct_lines.kind = 'reversal', -1, 1) as sign
from shared
inner join distinct_lines on shared.place = distinct_lines.place;

-- Only what can be invoiced is compared.
create temp view final_charges as
select
    *,
    debtor_key_of(segment, supplier, customer, customer_id, account_id) as debtor_key
from published_charges
where status = 'final';

-- What a debtor owes for an account's component in a month, against the month before if that is billed.
create temp table compared as
with shown_keys as (
    select distinct
        shown.invoice_id,
        shown.account_id,
        shown.month,
        shown.commodity,
        shown.component,
        new_invoices.debtor_key
    from shown
    inner join new_invoices on shown.invoice_id = new_invoices.invoice_id
    where shown.month > (select refresh.first_month from published.audit.refresh)
)

select
    shown_keys.*,
    charges.* exclude (account_id, month, commodity, component, debtor_key),
    charges.month = shown_keys.month as is_new
from shown_keys
inner join final_charges as charges
    on
        shown_keys.account_id = charges.account_id
        and shown_keys.commodity = charges.commodity
        and shown_keys.component = charges.component
        and shown_keys.debtor_key = charges.debtor_key
        and charges.month between shown_keys.month - interval 1 month and shown_keys.month;
