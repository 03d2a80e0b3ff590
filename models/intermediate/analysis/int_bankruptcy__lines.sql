-- The supplier's periodic lines in the months that the window touches, each with its days inside the window.
--
-- Rule bankruptcy.lost_revenue: E 5.1.1-3; G 2.40-43 (2026: E 4.1; G 2.40-43)
-- Grain: one row per line of a bankrupt supplier's small connections in a month of the window.

with windows as (
    select * from {{ ref('int_bankruptcy__windows') }}
    where problem is null
),

lines as (
    select
        windows.supplier,
        accounts.account_id,
        lines.*,
        greatest(0, {{ day_count('greatest(lines.first_day, windows.first_day)',
            'least(lines.last_day, windows.last_day)') }})
            as days_inside
    from windows
    inner join {{ ref('int_billing__accounts') }} as accounts on windows.supplier_key = lower(accounts.supplier)
    inner join {{ ref('int_billing__lines') }} as lines
        on
            accounts.pattern_id = lines.pattern_id
            and lines.month between {{ month_start('windows.first_day') }} and windows.last_day
    where lines.segment = 'small' and lines.rule_id not like 'works.%'
)

select
    supplier,
    operator,
    commodity,
    account_id,
    month,
    first_day,
    last_day,
    component,
    line_ref,
    category,
    amount_eur,
    days_inside,
    rate is null or status != 'final' as is_unsettled,
    {{ exact([('quantity', 4), ('rate', 8), 'days_inside'], ['time_denominator']) }} as obligation_eur
from lines
