{{ config(materialized='view') }}

with parts as (
    select
        pieces.*,
        charges.part,
        charges.part = 'catch-up' as is_once,
        too_high.row_id is not null as is_catch_up_too_high,
        case charges.part
            when 'management' then pieces.bespoke_management_share
            when 'replacement' then pieces.bespoke_replacement_share
            else pieces.catch_up_eur
        end as given_rate
    from {{ ref('int_works__bespoke_periods') }} as pieces
    left join {{ ref('int_works__catch_ups') }} as too_high
        on pieces.row_id = too_high.row_id and pieces.input_place = too_high.input_place
    cross join (values ('management'), ('replacement'), ('catch-up')) as charges (part)
    where pieces.is_bespoke and case charges.part
        when 'management' then pieces.investment_eur is not null
        when 'replacement' then pieces.investment_eur is not null and pieces.has_replacement
        else not pieces.started_with_replacement and pieces.switched_on between pieces.first_day and pieces.last_day
    end
)

select
    {{ own_pattern('row_id') }} as pattern_id,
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
    part as line_ref,
    given_rate,
    is_once and is_catch_up_too_high as is_provisional,
    case when is_once then 'EUR' else 'EUR/EUR/year' end as given_unit,
    input_place || case when is_once then '' else ', and parameter bespoke_' || part || '_share' end as given_source
from parts
where given_rate is not null
