-- A view, so that each half of the pricing reads only its own items; a shared CTE would be buffered whole.
{{ config(materialized='view') }}

with doubts as (
    select
        terms_key,
        valid_from,
        valid_to,
        bool_or(is_in_doubt or (name = 'forecast' and value = 1)) as is_in_doubt,
        min(doubt) as doubt
    from {{ ref('int_reference__parameters') }}
    where is_in_doubt or doubt is not null or (name = 'forecast' and value = 1)
    group by terms_key, valid_from, valid_to
),

periods as (
    select
        operators.operator_key,
        days.day,
        days.period_start,
        doubts.doubt,
        coalesce(doubts.is_in_doubt, false) as is_in_doubt
    from {{ ref('int_reference__operators') }} as operators
    inner join {{ ref('int_reference__period_days') }} as days on days.is_billed
    left join doubts on operators.terms_key = doubts.terms_key and {{ in_force('doubts', 'days.day') }}
),

proposals as (
    select
        rule_id,
        'Rule ' || rule_id || ' is a proposal, and not law' as doubt
    from {{ ref('rules') }}
    where is_proposal
),

vat as (
    select
        components.commodity,
        components.component,
        segments.is_transmission,
        periods.first_day as period_start,
        vat_rates.vat_rate
    from {{ ref('components') }} as components
    cross join (values (false), (true)) as segments (is_transmission)
    inner join {{ ref('vat_rates') }} as vat_rates
        on case when segments.is_transmission then 'standard' else components.vat_class end = vat_rates.vat_class
    inner join {{ ref('int_reference__periods') }} as periods on {{ in_force('vat_rates', 'periods.first_day') }}
)

select
    items.*,
    rates.rate_id,
    rates.price_id,
    case when items.is_supplied_abroad then 0 else vat.vat_rate end as vat_rate,
    {{ day_count('items.first_day', 'items.last_day') }} as day_count,
    -- As three conditions, DuckDB takes them to leave few items, and then hashes the items instead of the rates.
    coalesce(
        items.segment in ('large', 'telemetry')
        and items.first_day = items.month and items.last_day = last_day(items.month),
        false
    ) as spans_month,
    coalesce(items.is_provisional, false) or periods.is_in_doubt or (rates.is_estimate and items.given_rate is null)
        as is_uncertain,
    nullif(concat_ws(
        '; ', items.doubt, case when items.given_rate is null then rates.doubt end, periods.doubt, proposals.doubt
    ), '') as doubts,
    coalesce(items.given_rate, rates.rate) as rate,
    coalesce(items.given_unit, rates.unit) as unit,
    items.given_rate is not null as is_rate_given
from {{ ref('int_billing__items') }} as items
inner join periods on items.operator_key = periods.operator_key and items.last_day = periods.day
-- These always match. As left joins they keep this order; DuckDB's own choice multiplies the rows by the periods.
left join {{ ref('int_billing__rates') }} as rates
    on
        items.commodity = rates.commodity
        and items.operator_key = rates.operator_key
        and coalesce(items.rate_component, items.component) = rates.component
        and items.segment = rates.segment
        and items.category is not distinct from rates.category
        and items.connection_type is not distinct from rates.connection_type
        and items.band_capacity is not distinct from rates.band_capacity
        and case when items.rate_day < items.month then items.rate_day else periods.period_start end
        = rates.period_start
left join proposals on items.rule_id = proposals.rule_id
left join vat
    on
        items.commodity = vat.commodity
        and items.component = vat.component
        and (items.segment = 'transmission') = vat.is_transmission
        and periods.period_start = vat.period_start
where
    (not coalesce(items.is_optional, false) or rates.rate is not null or rates.unusable_places is not null)
    -- The total or its parts, and never both.
    and (not coalesce(items.is_in_total, false) or rates.is_chosen)
    -- These may come without a quantity, only to learn whether one is needed.
    and (items.quantity is not null or not coalesce(items.is_optional or items.is_in_total, false))
