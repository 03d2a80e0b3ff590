-- The parts whose single hours are needed: those with duplicates, and those in which a contract may change.
-- The register and the requests are read as they were given; judging them can only make fewer parts needed.
with days as (
    select * from {{ ref('int_calendar__gas_days') }}
),

day_contracts as (
    select
        ean,
        first_day,
        last_day
    from {{ ref('stg_gas__day_contracts') }}
    union all
    select
        ean,
        wanted_from as first_day,
        wanted_to as last_day
    from {{ ref('stg_works__change_requests') }}
    where kind = 'day_contract'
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
    from {{ ref('stg_gas__connections') }} as register
    inner join days on register.{{ end }} = days.gas_day and days.gas_day != days.{{ part_end }}
    where register.has_telemetry
    {% endfor %}
    union
    select
        day_contracts.ean,
        days.part_id
    from day_contracts
    inner join days on days.gas_day between day_contracts.first_day and day_contracts.last_day
)

select * from ({{ details_of('needed', ref('int_readings__gas_file_parts')) }}) as details
