-- A held connection gets no lines, and so none of these.
--
-- Rule general.added_items: no article
-- Grain: one item per row that a host adds in the billed period.
{{ config(materialized='view') }}

select
    added.case_id,
    added.commodity,
    added.operator_key,
    added.segment,
    added.category,
    added.capacity as band_capacity,
    {{ month_start('added.first_day') }} as month,
    added.first_day,
    added.last_day,
    coalesce(added.component, 'own_charge') as component,
    'general.added_items' as rule_id,
    added.line_ref,
    added.quantity,
    added.note,
    added.is_provisional,
    added.rate_component,
    added.given_rate,
    added.given_unit,
    case when added.given_rate is not null then coalesce(added.given_source, 'The host project') end as given_source
from {{ ref('int_billing__added') }} as added
inner join {{ ref('stg_input__period') }} as period on added.first_day between period.first_day and period.last_day
where added.row_id is not null and not added.is_held
