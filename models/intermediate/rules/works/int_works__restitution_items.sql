-- A granted restitution is paid on the day that it falls due.
--
-- Rule works.restitution_gas: G 2.16-18 (2026: 2.16-18)
-- Rule works.restitution_electricity: E 2.4.5-7 (2026: 2.15)
-- Grain: one item per restitution that falls due in the billed months.
{{ config(materialized='view') }}

select
    'claim ' || claims.claim_id as case_id,
    claims.commodity,
    claims.operator_key,
    {{ month_start('claims.due_on') }} as month,
    claims.due_on as first_day,
    claims.due_on as last_day,
    'restitution' as component,
    'works' as segment,
    'works' as category,
    'works.restitution_' || claims.commodity as rule_id,
    -1 as quantity,
    claims.claim_id as line_ref,
    claims.share_numerator,
    claims.share_denominator,
    claims.base_eur as given_rate,
    'EUR' as given_unit,
    claims.input_place as given_source,
    {{ plain('claims.shared_m') }} || ' m at ' || {{ plain('claims.rate_eur_per_m') }} || ', within the '
    || {{ as_text('claims.paid_eur') }} || ' that was paid; the connection is ' || {{ as_text('claims.age_years') }}
    || ' years old' as note
from {{ ref('int_works__claims') }} as claims
inner join {{ ref('stg_input__period') }} as period on claims.due_on between period.first_day and period.last_day
