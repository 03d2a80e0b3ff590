-- The parts whose single hours are needed: those with duplicates, and those in which the contract changes.
with days as (
    select * from {{ ref('int_calendar__gas_days') }}
),

needed as (
    select
        ean,
        part_id
    from {{ ref('int_readings__gas_parts') }}
    where is_suspect
    {% for end, part_end in [('valid_from', 'part_first_day'), ('valid_to', 'part_last_day')] %}
    union
    select
        register.ean,
        days.part_id
    from {{ ref('int_gas__telemetry_register') }} as register
    inner join days on register.{{ end }} = days.gas_day and days.gas_day != days.{{ part_end }}
    {% endfor %}
    union
    select
        contracts.ean,
        days.part_id
    from {{ ref('int_gas__contract_days') }} as contracts
    inner join days on contracts.gas_day = days.gas_day
)

select * from ({{ details_of('needed', ref('int_readings__gas_file_parts')) }}) as details
