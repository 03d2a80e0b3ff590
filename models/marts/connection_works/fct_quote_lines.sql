-- The lines of a quote, under the prescribed headings.
--
-- Rule works.quote: E 2.1.6-7, 2.3.3a-b, 2.3.4; G 2.8, 2.10-12 (2026: E 2.3, 2.9-10; G 2.8-12)
-- Grain: one row per line of a work that is quoted, or done in the period.

with lines as (
    select * from {{ ref('int_billing__all_lines') }}
    where segment = 'works'
)

select
    works.work_id,
    works.ean,
    works.commodity,
    lines.operator,
    works.customer,
    works.kind,
    works.work_date,
    works.priced_on,
    works.is_quote_only,
    cast(case lines.component when 'quoted_work' then costs.position when 'change_cap' then 99 else 0 end as int)
        as position,
    case lines.component when 'quoted_work' then costs.heading when 'change_cap' then 'cap' else 'standard_fee' end
        as heading,
    headings.dutch_term as dutch_heading,
    lines.line_ref,
    coalesce(lines.note, replace(lines.component, '_', ' ')) as description,
    lines.quantity,
    case when lines.component = 'quoted_work' then costs.unit else lines.quantity_unit end as quantity_unit,
    lines.rate,
    lines.amount_eur,
    lines.vat_rate,
    lines.rule_id
from {{ ref('int_works__works') }} as works
inner join lines on works.case_id = lines.pattern_id
left join {{ ref('int_works__costs') }} as costs on lines.line_ref = costs.line_ref
left join {{ ref('quote_headings') }} as headings
    on works.commodity = headings.commodity and costs.heading = headings.heading
