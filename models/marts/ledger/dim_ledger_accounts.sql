{{ config(materialized='view') }}

with given as (
    select
        role,
        min(operator) as operator,
        commodity,
        component,
        min(account) as account
    from {{ ref('int_reference__ledger_accounts') }}
    where problem is null
    group by role, lower(operator), commodity, component
)

select * from given
union all
select
    plain.role,
    cast(null as string) as operator,
    cast(null as string) as commodity,
    cast(null as string) as component,
    account
from (
    values
    ('receivable', 'Accounts receivable'),
    ('revenue', 'Network revenue'),
    ('vat', 'VAT payable'),
    ('accrued', 'Accrued revenue')
) as plain (role, account)
where role not in (
    select given.role from given
    where coalesce(given.operator, given.commodity, given.component) is null
)
