{{ config(materialized='view') }}

-- Every amount is worked out and stored once per pattern. This view hands a line to each account that shares it.
select
    accounts.account_id,
    accounts.connection_id,
    accounts.customer,
    accounts.supplier,
    lines.commodity,
    lines.operator,
    lines.segment,
    lines.category,
    lines.month,
    lines.first_day,
    lines.last_day,
    lines.component,
    lines.line_ref,
    lines.rule_id,
    lines.quantity,
    lines.quantity_unit,
    lines.rate,
    lines.unit,
    lines.time_numerator,
    lines.time_denominator,
    lines.share_numerator,
    lines.share_denominator,
    lines.amount_eur,
    lines.vat_rate,
    lines.status,
    lines.tariff_source,
    lines.tariff_evidence,
    lines.peak_at_local,
    lines.peak_at_utc,
    lines.peak_value,
    lines.peak_factor,
    lines.peak_file,
    lines.note,
    accounts.customer_id,
    {{ cited_article('rules', 'lines.last_day') }} as cited_article,
    lines.doubt
from {{ ref('int_billing__accounts') }} as accounts
inner join {{ ref('int_billing__lines') }} as lines on accounts.pattern_id = lines.pattern_id
left join {{ ref('dim_rules') }} as rules on lines.rule_id = rules.rule_id
where lines.rate is not null
