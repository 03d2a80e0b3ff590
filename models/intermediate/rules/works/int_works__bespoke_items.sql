-- The periodic fee of a bespoke connection, and the payment for a return to replacement.
--
-- Rule works.bespoke_periodic_fee: E 2.3.5 (2026: 2.11-12)
-- Grain: one item per period and fee of a bespoke connection, and per catch-up payment.
{{ config(materialized='view') }}

with fees as (
    select
        periods.*,
        charges.fee,
        charges.fee = 'catch-up' as is_once,
        too_high.row_id is not null as is_catch_up_too_high,
        case charges.fee
            when 'management' then periods.bespoke_management_share
            when 'replacement' then periods.bespoke_replacement_share
            else periods.catch_up_eur
        end as given_rate
    from {{ ref('int_works__bespoke_periods') }} as periods
    left join {{ ref('int_works__catch_ups') }} as too_high
        on periods.row_id = too_high.row_id and periods.input_place = too_high.input_place
    cross join (values ('management'), ('replacement'), ('catch-up')) as charges (fee)
    where periods.is_bespoke and case charges.fee
        when 'management' then periods.investment_eur is not null
        when 'replacement' then periods.investment_eur is not null and periods.has_replacement
        else not periods.started_with_replacement and periods.switched_on between periods.first_day and periods.last_day
    end
)

select
    {{ own_case('row_id') }} as case_id,
    'electricity' as commodity,
    operator_key,
    month,
    case when is_once then switched_on else first_day end as first_day,
    case when is_once then switched_on else last_day end as last_day,
    case when is_once then 'replacement_catch_up' else 'connection_fee' end as component,
    'large' as segment,
    category,
    'works.bespoke_periodic_fee' as rule_id,
    case when is_once then 1 else investment_eur end as quantity,
    fee as line_ref,
    given_rate,
    is_once and is_catch_up_too_high as is_provisional,
    case
        when not is_once and given_rate > 1
            then
                'The ' || fee || ' share of ' || {{ plain('given_rate') }}
                || ' is more than the whole investment a year'
    end as doubt,
    case when is_once then 'EUR' else 'EUR/EUR/year' end as given_unit,
    input_place || case when is_once then '' else ', and parameter bespoke_' || fee || '_share' end as given_source
from fees
where given_rate is not null
