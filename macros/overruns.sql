{# The priced lines, each with the part of its amount that an overrun added. #}
{% macro lines_with_overrun() %}
    select
        lines.*,
        case
            when lines.component in ('overrun', 'day_overrun') then lines.amount_eur
            when raised.pattern_id is null then 0
            else {{ exact(
                [('lines.amount_eur', 2), ('lines.quantity - raised.contracted_kw', 4)], [('lines.quantity', 4)]
            ) }}
        end as overrun_eur
    from {{ ref('int_billing__lines') }} as lines
    left join (
        select pattern_id, first_day, contracted_kw from {{ ref('int_electricity__billed_contracts') }}
        where raised_at is not null
    ) as raised
        on
            lines.pattern_id = raised.pattern_id
            and lines.first_day = raised.first_day
            and lines.rule_id in ('electricity.overrun_year', 'electricity.overrun_month')
    where lines.rate is not null
{% endmacro %}
