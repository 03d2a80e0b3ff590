-- No cent of a group's bill is lost or made up in sharing it.
{{ config(enabled=true) }}

with amounts as (
    select
        accounts.account_id as group_id,
        lines.month,
        lines.component,
        lines.amount_eur
    from {{ ref('int_billing__accounts') }} as accounts
    inner join {{ ref('int_billing__lines') }} as lines on accounts.pattern_id = lines.pattern_id
    where accounts.row_id is null and lines.segment = 'large' and lines.rate is not null
    union all
    select
        group_id,
        month,
        component,
        -amount_eur as amount_eur
    from {{ ref('fct_group_shares') }}
)

select
    group_id,
    month,
    component
from amounts
group by group_id, month, component
having sum(amount_eur) != 0
