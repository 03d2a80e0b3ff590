-- It is published as a view, so that it follows an issue without a refresh. An amount is a debit if it is positive.
{{ config(materialized='view') }}

with issues as (
    select * from {{ ref('fct_issues') }}
),

invoices as (
    select
        invoices.invoice_id,
        invoices.invoice_number,
        invoices.invoice_date,
        invoices.debtor,
        invoices.vat_eur,
        invoices.gross_eur,
        coalesce(spellings.operator, invoices.operator) as operator,
        booked.first_invoice_id as booked_with
    from {{ ref('fct_invoices') }} as invoices
    left join {{ ref('int_reference__operator_spellings') }} as spellings
        on lower(invoices.operator) = spellings.spelling
    left join {{ ref('fct_invoice_bookings') }} as booked
        on
            invoices.invoice_id between booked.first_invoice_id and booked.last_invoice_id
            and booked.role = 'revenue'
            and coalesce(booked.operator, booked.commodity, booked.component) is null
),

invoiced as (
    select
        invoice_id,
        month,
        commodity,
        component,
        sum(amount_eur) as amount_eur
    from {{ ref('fct_invoice_lines') }}
    group by invoice_id, month, commodity, component
),

last_months as (
    select
        invoice_id,
        max(month) as month
    from invoiced
    group by invoice_id
),

invoice_parts as (
    select
        invoice_id,
        month,
        commodity,
        component,
        'revenue' as role,
        -amount_eur as amount_eur
    from invoiced
    {% for role, amount in [('receivable', 'invoices.gross_eur'), ('vat', '-invoices.vat_eur')] %}
    union all
    select
        invoices.invoice_id,
        last_months.month,
        null as commodity,
        null as component,
        '{{ role }}' as role,
        {{ amount }} as amount_eur
    from invoices
    inner join last_months on invoices.invoice_id = last_months.invoice_id
    {% endfor %}
),

-- The billed months from the one with which the ledger went live.
months as (
    select distinct month from {{ ref('int_reference__periods') }}
    where is_billed and month >= (select coalesce(max(issues.first_month), {{ first_legal_day() }}) from issues)
),

-- A month's charges are due from its end. An invoice settles them from its date.
movements as (
    select
        operator,
        month,
        commodity,
        component,
        status = 'provisional' as is_provisional,
        month as since,
        amount_eur
    from {{ ref('fct_revenue_monthly') }}
    union all
    select
        invoices.operator,
        invoiced.month,
        invoiced.commodity,
        invoiced.component,
        false as is_provisional,
        invoices.invoice_date as since,
        -invoiced.amount_eur as amount_eur
    from invoiced
    inner join invoices on invoiced.invoice_id = invoices.invoice_id
),

open_amounts as (
    select
        last_day(closed.month) as closed_on,
        movements.operator,
        movements.month,
        movements.commodity,
        movements.component,
        movements.is_provisional,
        sum(movements.amount_eur) as amount_eur
    from movements
    inner join months on movements.month = months.month
    inner join months as closed on movements.month <= closed.month and movements.since <= last_day(closed.month)
    group by all
),

parts as (
    select
        'invoice ' || {{ as_text('invoices.invoice_id') }} as entry_id,
        invoices.operator,
        'invoice' as kind,
        invoices.invoice_date as posted_on,
        parts.month,
        parts.role,
        parts.commodity,
        parts.component,
        false as is_provisional,
        false as is_reversal,
        invoices.invoice_id,
        invoices.invoice_number,
        invoices.debtor,
        invoices.booked_with,
        parts.amount_eur
    from invoice_parts as parts
    inner join invoices on parts.invoice_id = invoices.invoice_id
    union all
    select
        concat_ws(
            ' ',
            case when days.days_later = 0 then 'accrual' else 'reversal' end,
            {{ as_text('closed_on') }},
            case when is_provisional then 'provisional' else 'final' end,
            operator
        ) as entry_id,
        operator,
        'accrual' as kind,
        {{ add_days('closed_on', 'days.days_later') }} as posted_on,
        month,
        sides.role,
        commodity,
        component,
        is_provisional,
        days.days_later = 1 as is_reversal,
        null as invoice_id,
        null as invoice_number,
        null as debtor,
        null as booked_with,
        case when (sides.role = 'accrued') = (days.days_later = 0) then amount_eur else -amount_eur end as amount_eur
    from open_amounts
    cross join (values (0), (1)) as days (days_later)
    cross join (values ('accrued'), ('revenue')) as sides (role)
),

-- An invoice keeps the accounts that were stored with it. The rest takes today's.
accounts as (
    select
        first_invoice_id as booked_with,
        role,
        operator,
        commodity,
        component,
        account
    from {{ ref('fct_invoice_bookings') }}
    union all
    select
        null as booked_with,
        role,
        operator,
        commodity,
        component,
        account
    from {{ ref('dim_ledger_accounts') }}
),

booked as (
    select
        parts.*,
        accounts.account,
        row_number() over (
            partition by parts.entry_id, parts.month, parts.role, parts.commodity, parts.component
            order by accounts.operator is null, accounts.component is null, accounts.commodity is null
        ) as place
    from parts
    inner join accounts on parts.role = accounts.role and parts.booked_with is not distinct from accounts.booked_with
    where
        parts.amount_eur != 0
        and (accounts.operator is null or lower(accounts.operator) = lower(parts.operator))
        and (accounts.commodity is null or accounts.commodity = parts.commodity)
        and (accounts.component is null or accounts.component = parts.component)
)

select
    entry_id,
    operator,
    kind,
    posted_on,
    month,
    account,
    cast(greatest(amount_eur, 0) as decimal(18, 2)) as debit_eur,
    cast(greatest(-amount_eur, 0) as decimal(18, 2)) as credit_eur,
    role,
    commodity,
    component,
    is_provisional,
    is_reversal,
    invoice_id,
    invoice_number,
    debtor
from booked
where place = 1
