-- One numbered invoice per operator and debtor, for the pending lines that need not wait.
-- VAT is rounded per invoice, so several invoices and their one credit could differ by cents. The credit that brings a
-- debtor's total to zero therefore takes back the VAT as it was charged.
create temp table new_vat as
with added as (
    select
        key_of_operator(operator) as operator_key,
        debtor_key,
        vat_rate,
        min(operator) as operator,
        min(debtor) filter (where kind != 'reversal') as new_name,
        min(debtor) as old_name,
        min(customer_id) as customer_id,
        count(*) as line_count,
        sum(if(kind = 'reversal', -amount_eur, amount_eur))::decimal(18, 2) as net_eur
    from pending
    where waits_for is null
    group by all
),

earlier as (
    select
        key_of_operator(keyed_invoices.operator) as operator_key,
        keyed_invoices.debtor_key,
        keyed_invoices.customer_id,
        keyed_invoices.debtor,
        vat.vat_rate,
        vat.net_eur,
        vat.vat_eur
    from vat
    inner join keyed_invoices on vat.invoice_id = keyed_invoices.invoice_id
),

-- A debtor's invoices are those under its key, and those under its name from before it gained or lost its id.
own_invoices as (
    select * from earlier
    union all
    select earlier.* replace (added.debtor_key as debtor_key)
    from added
    inner join earlier
        on
            added.operator_key = earlier.operator_key
            and added.vat_rate = earlier.vat_rate
            and lower(added.old_name) = lower(earlier.debtor)
    where (added.customer_id is null) != (earlier.customer_id is null)
),

so_far as (
    select
        operator_key,
        debtor_key,
        vat_rate,
        sum(net_eur) as net_eur,
        sum(vat_eur) as vat_eur
    from own_invoices
    group by all
)

select
    added.*,
    if(so_far.net_eur + added.net_eur = 0, -so_far.vat_eur, round(added.net_eur * added.vat_rate, 2))::decimal(18, 2)
        as vat_eur
from added
left join so_far
    on
        added.operator_key = so_far.operator_key
        and added.debtor_key = so_far.debtor_key
        and added.vat_rate = so_far.vat_rate;

create temp table new_invoices as
with summed as (
    select
        operator_key,
        debtor_key,
        min(operator) as operator,
        coalesce(min(new_name), min(old_name)) as debtor,
        min(customer_id) as customer_id,
        sum(line_count)::bigint as line_count,
        sum(net_eur)::decimal(18, 2) as net_eur,
        sum(vat_eur)::decimal(18, 2) as vat_eur,
        sum(net_eur + vat_eur)::decimal(18, 2) as gross_eur
    from new_vat
    group by all
),

sequences as (
    select
        key_of_operator(operator) as operator_key,
        count(*) as issued
    from invoices
    group by all
)

select
    summed.*,
    getvariable('invoice_date') as invoice_date,
    (select coalesce(max(invoice_id), 0) from invoices)
    + row_number() over (order by summed.operator, summed.debtor, summed.debtor_key) as invoice_id,
    coalesce(sequences.issued, 0) + row_number() over (
        partition by summed.operator_key order by summed.operator, summed.debtor, summed.debtor_key
    ) as operator_sequence
from summed
left join sequences on summed.operator_key = sequences.operator_key;
