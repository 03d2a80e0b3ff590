-- A line lies within its month and the period, and has every part of its arithmetic.
{{ config(enabled=true) }}

select
    lines.pattern_id,
    lines.month,
    lines.component
from {{ ref('int_billing__lines') }} as lines
cross join {{ ref('stg_input__period') }} as period
where
    not coalesce(
        lines.month between period.first_day and period.last_day
        and lines.first_day between lines.month and lines.last_day
        and lines.last_day <= last_day(lines.month)
        and lines.commodity is not null
        and lines.time_numerator > 0
        and lines.quantity is not null
        and (lines.rate is null or (lines.amount_eur is not null and lines.tariff_source is not null)),
        false
    )
