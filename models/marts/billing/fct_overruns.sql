select
    accounts.account_id,
    accounts.customer,
    lines.commodity,
    lines.operator,
    lines.month,
    lines.status,
    cast(sum(lines.overrun_eur) as decimal(18, 2)) as overrun_eur
from ({{ lines_with_overrun() }}) as lines
inner join {{ ref('int_billing__accounts') }} as accounts on lines.pattern_id = accounts.pattern_id
where lines.overrun_eur != 0
group by all
