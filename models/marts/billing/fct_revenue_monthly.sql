with patterns as (
    select
        pattern_id,
        count(*) as account_count
    from {{ ref('int_billing__accounts') }}
    group by pattern_id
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
    cast(sum(lines.amount_eur * cast(patterns.account_count as decimal(10, 0))) as decimal(18, 2)) as amount_eur
from {{ ref('int_billing__lines') }} as lines
inner join patterns on lines.pattern_id = patterns.pattern_id
where lines.rate is not null
group by all
