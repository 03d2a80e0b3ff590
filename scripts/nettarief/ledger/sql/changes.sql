-- The lines that are due and were not issued, and those that were issued and are no longer due, in invoiced months.
create temp view charges as
select
    * replace (debtor_id(segment, supplier, customer_id) as customer_id),
    debtor_name(segment, supplier, customer, account_id) as debtor,
    debtor_key_of(segment, supplier, customer, customer_id, account_id) as debtor_key,
    paying_supplier(segment, supplier) is not null as is_for_supplier
from published_charges
where month between getvariable('first_month') and getvariable('through');

create temp view standing as
select
    lines.* exclude (line_id, invoice_id, invoice_date, kind, cause, reverses_line_id, checksum),
    lines.line_id as stale_line_id,
    keyed_invoices.debtor_key,
    keyed_invoices.customer_id,
    keyed_invoices.is_for_supplier and lines.segment = 'small' as is_for_supplier
from lines
inner join keyed_invoices on lines.invoice_id = keyed_invoices.invoice_id
where
    lines.kind != 'reversal'
    and lines.month between getvariable('first_month') and getvariable('through')
    and lines.line_id not in (
        select reverses_line_id from lines as reversals
        where reversals.kind = 'reversal'
    );

create temp table invoiced as select distinct month from standing;

-- A line stays as it was issued for as long as these do, and its operator and debtor.
create temp macro essence(line) as
row(
    line.account_id, line.month, line.commodity, line.component, line.category, line.first_day, line.last_day,
    line.line_ref, line.amount_eur, line.vat_rate
);

-- Most accounts' months have not changed: a sum of hashes finds the rest without joining every line.
create temp table changed as
with codes as (
    select
        account_id,
        month,
        hash(essence(charges), operator, debtor_key)::hugeint as code
    from charges
    where month in (select invoiced.month from invoiced)
    union all
    select
        account_id,
        month,
        -hash(essence(standing), operator, debtor_key)::hugeint as code
    from standing
)

select
    account_id,
    month
from codes
group by account_id, month
having sum(code) != 0;

create temp table changes as
-- Equal lines are counted, so that each of them is issued once.
with due as (
    select
        charges.*,
        row_number() over (partition by essence(charges), key_of_operator(operator), debtor_key) as occurrence
    from charges
    inner join changed on charges.account_id = changed.account_id and charges.month = changed.month
),

issued as (
    select
        standing.*,
        row_number() over (partition by essence(standing), key_of_operator(operator), debtor_key) as occurrence
    from standing
    inner join changed on standing.account_id = changed.account_id and standing.month = changed.month
)

select * from due
where
    not exists (
        select 1 from issued
        where
            essence(due) is not distinct from essence(issued)
            and due.occurrence = issued.occurrence
            and key_of_operator(due.operator) = key_of_operator(issued.operator)
            and is_same_debtor(due.customer_id, due.debtor, issued.customer_id, issued.debtor)
    )
union all by name
select * from issued
where not exists (
    select 1 from due
    where
        essence(due) is not distinct from essence(issued)
        and due.occurrence = issued.occurrence
        and key_of_operator(due.operator) = key_of_operator(issued.operator)
        and is_same_debtor(due.customer_id, due.debtor, issued.customer_id, issued.debtor)
);

-- A credit goes to its debtor as that is known today, so that one who has gained or lost an id gets it.
create temp table debtors_today as
with credited as (
    select distinct
        account_id,
        segment,
        debtor,
        customer_id,
        debtor_key
    from changes
    where stale_line_id is not null
),

on_account as (
    select
        credited.account_id,
        credited.debtor_key,
        debtor_id(credited.segment, accounts.supplier, accounts.customer_id) as customer_id,
        debtor_key_of(
            credited.segment, accounts.supplier, accounts.customer, accounts.customer_id, accounts.account_id
        ) as key_today
    from credited
    inner join published_accounts as accounts on credited.account_id = accounts.account_id
    where is_same_debtor(
        credited.customer_id,
        credited.debtor,
        debtor_id(credited.segment, accounts.supplier, accounts.customer_id),
        debtor_name(credited.segment, accounts.supplier, accounts.customer, accounts.account_id)
    )
),

-- The account may have left the debtor, who has others.
elsewhere as (
    select
        credited.account_id,
        credited.debtor_key,
        accounts.customer_id,
        'id ' || accounts.customer_id as key_today
    from credited
    inner join published_accounts as accounts on credited.debtor_key = 'name ' || lower(accounts.customer)
    where accounts.customer_id is not null and not exists (
        select 1 from on_account
        where on_account.account_id = credited.account_id and on_account.debtor_key = credited.debtor_key
    )
),

found as (
    select * from on_account
    union all
    select * from elsewhere
)

select
    account_id,
    debtor_key,
    min(customer_id) as customer_id,
    min(key_today) as key_today
from found
group by account_id, debtor_key
having min(key_today) = max(key_today) and min(key_today) != debtor_key;

update changes set customer_id = debtors_today.customer_id, debtor_key = debtors_today.key_today
from debtors_today
where
    changes.stale_line_id is not null
    and changes.account_id = debtors_today.account_id
    and changes.debtor_key = debtors_today.debtor_key;
