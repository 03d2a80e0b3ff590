-- The fixed part of a processing tariff is paid at once or in instalments, and the variable part per kWh.
--
-- Rule transmission.processing: G 3.11 (2026: no longer in the code)
-- Grain: one row per processing contract and billed month.
{{ config(materialized='view') }}

with numbered as (
    select
        *,
        {{ each_number(1, 'months') }} as number
    from {{ ref('int_transmission__processing') }}
    where problem is null
),

dated as (
    select
        *,
        {{ add_months('first_month', 'number - 1') }} as month
    from numbered
),

volumes as (
    select
        contract_id,
        month,
        min(kwh) as kwh
    from {{ ref('stg_transmission__processing_volumes') }}
    group by contract_id, month
    having min(kwh) = max(kwh) and not bool_or(is_faulty)
)

select
    dated.contract_id,
    dated.shipper,
    dated.month,
    dated.variable_rate,
    volumes.kwh,
    case
        when volumes.kwh > dated.expected_kwh
            then
                'The ' || {{ plain('volumes.kwh') }} || ' kWh of contract ' || dated.contract_id
                || ' in one month are more than is expected in a year'
    end as doubt,
    -- Each instalment is the step in the rounded running total, so that together they make the fixed part exactly.
    case
        when coalesce(dated.payment, 'spread') = 'spread'
            then
                {{ exact([('dated.fixed_eur', 2), 'dated.number'], ['dated.months']) }}
                - {{ exact([('dated.fixed_eur', 2), 'dated.number - 1'], ['dated.months']) }}
        when dated.number = 1 then dated.fixed_eur
    end as instalment_eur
from dated
inner join {{ ref('stg_input__period') }} as period on dated.month between period.first_day and period.last_day
left join volumes on dated.contract_id = volumes.contract_id and dated.month = volumes.month
