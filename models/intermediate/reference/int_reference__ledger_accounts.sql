{{ config(materialized='view') }}

with given as (
    select
        *,
        min(account) over (partition by role, lower(operator), commodity, component)
        != max(account) over (partition by role, lower(operator), commodity, component) as has_rival
    from {{ ref('stg_accounting__ledger_accounts') }}
)

select
    *,
    case
        when has_rival then 'account: another row gives the same lines another account. Keep one'
        when role in ('receivable', 'vat') and coalesce(commodity, component) is not null
            then 'role: ' || role || ' is booked per invoice. Leave commodity and component empty'
        when component not in (select known.component from {{ ref('components') }} as known)
            then 'component: "' || component || '" is not one of dim_components. Correct it'
        when lower(operator) not in (select known.spelling from {{ ref('int_reference__operator_spellings') }} as known)
            then 'operator: "' || operator || '" is not a known operator, nor one of the input. Correct it'
    end as problem
from given
