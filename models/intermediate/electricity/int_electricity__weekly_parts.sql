{% set columns = [
    'contract_row_id', 'account_id', 'holder', 'operator_key', 'category', 'capacity_kva', 'is_offshore', 'first_day',
    'last_day',
] | join(', ') %}

with weekly as (
    select
        {{ columns }},
        {{ own_pattern('contract_row_id') }} as pattern_id,
        false as is_advice
    from {{ ref('int_electricity__contract_usage') }}
    where is_weekly
    union all
    select
        {{ columns }},
        pattern_id,
        true as is_advice
    from {{ ref('int_advice__contracts') }}
    where is_weekly and not is_contract_only
)

select
    weekly.contract_row_id,
    weekly.account_id,
    weekly.holder,
    weekly.operator_key,
    weekly.category,
    weekly.capacity_kva,
    weekly.is_offshore,
    weekly.pattern_id,
    weekly.is_advice,
    meters.ean,
    meters.possible_kw,
    parts.part_id,
    parts.week_end,
    parts.quarter_count
from weekly
inner join {{ ref('int_electricity__meter_periods') }} as meters
    on weekly.contract_row_id = meters.contract_row_id and weekly.first_day = meters.first_day
inner join {{ ref('int_calendar__day_parts') }} as parts on parts.day between weekly.first_day and weekly.last_day
inner join {{ ref('stg_input__period') }} as period on parts.week_end between period.first_day and period.last_day
