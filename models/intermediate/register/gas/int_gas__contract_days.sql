with contracts as (
    select
        row_id,
        ean,
        first_day,
        last_day,
        capacity_m3h
    from {{ ref('stg_gas__day_contracts') }}
    union all
    select
        row_id,
        ean,
        first_day,
        wanted_to as last_day,
        asked_value as capacity_m3h
    from {{ ref('int_requests__outcomes') }}
    where kind = 'day_contract' and outcome = 'granted'
)

select
    register.row_id,
    contracts.ean,
    days.gas_day,
    days.month,
    contracts.capacity_m3h,
    contracts.row_id as contract_row_id,
    -- Contracts with the same days stack, and are told apart by a number.
    {{ as_text('contracts.first_day') }}
    || ' to '
    || {{ as_text('contracts.last_day') }}
    || coalesce(' no. ' || {{ as_text(
        'nullif(row_number() over (partition by contracts.ean, contracts.first_day, contracts.last_day, days.gas_day'
        ~ ' order by contracts.capacity_m3h, contracts.row_id), 1)'
    ) }}, '') as contract_name,
    factors.factor
from contracts
inner join
    {{ ref('int_calendar__gas_days') }} as days
    on days.gas_day between contracts.first_day and contracts.last_day
inner join {{ ref('int_gas__telemetry_register') }} as register
    on contracts.ean = register.ean and {{ in_force('register', 'days.gas_day') }}
inner join {{ ref('gas_month_factors') }} as factors
    on month(days.gas_day) = factors.month and {{ in_force('factors', 'days.gas_day') }}
