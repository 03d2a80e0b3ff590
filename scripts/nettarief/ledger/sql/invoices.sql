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
        bool_or(is_for_supplier) as is_for_supplier,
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

-- An operator's series is the one that `parties` gives it, or else the last that it had. A series that has begun
-- goes on from its last number, whatever first number is given.
create temp table series as
with given as (
    select
        key_of_operator(coalesce(operator, name)) as operator_key,
        min(coalesce(invoice_prefix, '')) as series_prefix,
        min(first_invoice_number) as first_number
    from known
    where invoice_prefix is not null or first_invoice_number is not null
    group by all
),

begun as (
    select
        key_of_operator(operator) as operator_key,
        series_prefix,
        min(series_number) as began_at,
        max(series_number) as last_number,
        max(invoice_id) as last_invoice_id
    from invoices
    where series_prefix is not null
    group by all
),

chosen as (
    select * from given
    union all by name
    select
        operator_key,
        arg_max(series_prefix, last_invoice_id) as series_prefix
    from begun
    where operator_key not in (select given.operator_key from given)
    group by operator_key
)

select
    chosen.*,
    begun.began_at,
    coalesce(begun.last_number, chosen.first_number - 1, 0) as last_number
from chosen
left join begun on chosen.operator_key = begun.operator_key and chosen.series_prefix = begun.series_prefix;

create temp table new_invoices as
with summed as (
    select
        operator_key,
        debtor_key,
        min(operator) as operator,
        coalesce(min(new_name), min(old_name)) as debtor,
        min(customer_id) as customer_id,
        coalesce(bool_or(is_for_supplier), false) as is_for_supplier,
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
),

numbered as (
    select
        *,
        (select coalesce(max(invoice_id), 0) from invoices)
        + row_number() over (order by operator, debtor, debtor_key) as invoice_id,
        row_number() over (partition by operator_key order by operator, debtor, debtor_key) as own_place
    from summed
)

select
    numbered.*,
    getvariable('invoice_date') as invoice_date,
    coalesce(sequences.issued, 0) + numbered.own_place as operator_sequence,
    series.series_prefix,
    series.last_number + numbered.own_place as series_number,
    coalesce(series.series_prefix || series_number, numbered.invoice_id::text) as invoice_number
from numbered
left join sequences on numbered.operator_key = sequences.operator_key
left join series on numbered.operator_key = series.operator_key;
