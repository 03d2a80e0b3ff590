with patterns as (
    select
        pattern_id,
        count(*) as account_count
    from {{ ref('int_billing__accounts') }}
    group by pattern_id
),

lines as (
    {{ lines_with_overrun() }}
)

select
    lines.month,
    lines.commodity,
    lines.operator,
    lines.segment,
    lines.category,
    lines.component,
    lines.rule_id,
    lines.status,
    cast(sum(patterns.account_count) as bigint) as line_count,
    cast(sum(lines.amount_eur * cast(patterns.account_count as decimal(10, 0))) as decimal(18, 2)) as amount_eur,
    cast(sum(lines.overrun_eur) as decimal(18, 2)) as overrun_eur,
    cast(sum(cast(patterns.account_count as decimal(10, 0)) * cast(case
        when units.time_unit in ('year', 'month', 'day')
            then {{ exact(
                [('lines.quantity', 4), day_count('lines.first_day', 'lines.last_day')],
                ['day(last_day(lines.month))'],
                scale=4
            ) }}
        else lines.quantity
    end as decimal(20, 4))) as decimal(28, 4)) as quantity,
    lines.quantity_unit
from lines
inner join patterns on lines.pattern_id = patterns.pattern_id
left join {{ ref('units') }} as units on lines.unit = units.unit
group by all
