-- Storing a line's texts takes longer than pricing it, so those that it shares with its rate are stored there.
{{ config(materialized='view') }}

with amounts as (
    select * from {{ ref('int_billing__priced') }}
    union all
    select * from {{ ref('int_works__change_caps') }}
)

select
    amounts.pattern_id,
    rates.commodity,
    rates.operator,
    amounts.month,
    amounts.first_day,
    amounts.last_day,
    amounts.component,
    rates.component as rate_component,
    rates.segment,
    rates.category,
    rates.connection_type,
    rates.band_capacity,
    amounts.rule_id,
    amounts.line_ref,
    amounts.note,
    amounts.quantity,
    coalesce(amounts.given_quantity_unit, rates.quantity_unit) as quantity_unit,
    amounts.rate,
    coalesce(amounts.given_unit, rates.unit) as unit,
    amounts.time_numerator,
    amounts.time_denominator,
    amounts.share_numerator,
    amounts.share_denominator,
    amounts.amount_eur,
    amounts.vat_rate,
    case when amounts.is_provisional then 'provisional' else 'final' end as status,
    coalesce(amounts.given_source, rates.source) as tariff_source,
    case when amounts.is_rate_given then 'worked out from the input' else rates.evidence end as tariff_evidence,
    rates.unusable_places,
    amounts.peak_at_utc,
    amounts.peak_at_local,
    amounts.peak_value,
    amounts.peak_factor,
    amounts.peak_file,
    amounts.doubt
from amounts
left join {{ ref('int_billing__rates') }} as rates on amounts.rate_id = rates.rate_id
