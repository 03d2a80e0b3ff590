-- The periodic connection fee and the metering charge of a large connection.
--
-- Rule general.metering: no article
-- Rule electricity.connection_fee: E 2.3.2b, 2.3.3c (2026: 2.7, annex 2)
-- Grain: one item per large connection, period and fee.
{{ config(materialized='view') }}

with with_metering_rates as (
    select distinct operator_key
    from {{ ref('int_reference__tariffs') }}
    where component = 'metering' and commodity = 'electricity' and not {{ matches('category_key', '^([13]x|small)') }}
)

select
    {{ own_case('periods.row_id') }} as case_id,
    'electricity' as commodity,
    periods.operator_key,
    periods.month,
    periods.first_day,
    periods.last_day,
    replace(charges.component, '_length', '') as component,
    charges.component as rate_component,
    'large' as segment,
    periods.category,
    periods.capacity_kva as band_capacity,
    case when charges.component = 'metering' then 'general.metering' else 'electricity.connection_fee' end
        as rule_id,
    case when charges.component = 'connection_fee_length' then periods.extra_length_m else 1 end as quantity,
    case when charges.component = 'connection_fee_length' then 'extra length' end as line_ref,
    charges.component = 'metering' as is_optional
from {{ ref('int_electricity__connection_periods') }} as periods
left join with_metering_rates on periods.operator_key = with_metering_rates.operator_key
cross join (values ('connection_fee'), ('connection_fee_length'), ('metering')) as charges (component)
where case
    when charges.component = 'metering' then periods.is_metered and with_metering_rates.operator_key is not null
    when periods.is_bespoke or not periods.pays_connection_fee then false
    else charges.component = 'connection_fee' or periods.extra_length_m > 0
end
