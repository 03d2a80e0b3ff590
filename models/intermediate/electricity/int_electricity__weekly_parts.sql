select
    weekly.contract_row_id,
    weekly.case_id,
    weekly.account_id,
    weekly.holder,
    weekly.operator_key,
    weekly.category,
    case when not weekly.is_group then weekly.capacity_kva end as capacity_kva,
    weekly.is_offshore,
    weekly.pattern_id,
    weekly.is_advice,
    meters.ean,
    meters.possible_kw,
    parts.part_id,
    parts.week_end,
    parts.quarter_count
from {{ ref('int_electricity__cases') }} as weekly
inner join {{ ref('int_electricity__meter_periods') }} as meters
    on weekly.contract_row_id = meters.contract_row_id and weekly.first_day = meters.first_day
inner join {{ ref('int_calendar__day_parts') }} as parts on parts.day between weekly.first_day and weekly.last_day
inner join {{ ref('stg_input__period') }} as period on parts.week_end between period.first_day and period.last_day
where weekly.is_weekly and not weekly.is_contract_only
