with patterns as (
    select
        pattern_id,
        count(*) as account_count
    from {{ ref('int_billing__accounts') }}
    group by pattern_id
),

raised as (
    select
        pattern_id,
        first_day,
        contracted_kw
    from {{ ref('int_electricity__billed_contracts') }}
    where raised_at is not null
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
    cast(sum(case
        when lines.component in ('overrun', 'day_overrun') then lines.amount_eur
        when raised.pattern_id is null then 0
        else {{ exact(
            [('lines.amount_eur', 2), ('lines.quantity - raised.contracted_kw', 4)], [('lines.quantity', 4)]
        ) }}
    end) as decimal(18, 2)) as overrun_eur,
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
from {{ ref('int_billing__lines') }} as lines
inner join patterns on lines.pattern_id = patterns.pattern_id
left join {{ ref('units') }} as units on lines.unit = units.unit
left join raised
    on
        lines.pattern_id = raised.pattern_id
        and lines.first_day = raised.first_day
        and lines.rule_id in ('electricity.overrun_year', 'electricity.overrun_month')
where lines.rate is not null
group by all
