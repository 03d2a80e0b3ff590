-- A line over several months is spread as it is charged: by days for a small connection, else by months.
{{ config(materialized='view') }}

with small as (
    select distinct ean from {{ ref('int_register__connections') }}
    where segment = 'small' and ean in (select lines.account_id from {{ ref('int_received__lines') }} as lines)
),

numbered as (
    select
        *,
        {{ each_number(0, 'least(greatest(' ~ months_between('month', 'last_day') ~ ', 0), 120)') }} as later
    from {{ ref('int_received__lines') }}
),

months as (
    select
        *,
        {{ add_months('month', 'later') }} as charged_month
    from numbered
),

weighed as (
    select
        months.*,
        greatest({{ day_count(
            'greatest(months.first_day, months.charged_month)', 'least(months.last_day, last_day(months.charged_month))'
        ) }}, 1)
        -- Every length of a month divides 377,580.
        * case when small.ean is null then {{ int_div(377580, 'day(last_day(months.charged_month))') }} else 1 end
            as weight
    from months
    left join small on months.account_id = small.ean
),

running as (
    select
        *,
        sum(weight) over (partition by row_id order by later) as so_far,
        sum(weight) over (partition by row_id) as whole
    from weighed
)

select
    row_id,
    account_id,
    charged_month as month,
    line_name,
    component,
    invoice_number,
    is_faulty,
    is_advance,
    rate,
    unit,
    unit_size,
    weight != whole as is_spread,
    case when weight = whole then quantity end as quantity,
    {{ exact([('amount_eur', 2), 'so_far'], ['whole']) }}
    - {{ exact([('amount_eur', 2), 'so_far - weight'], ['whole']) }} as amount_eur
from running
