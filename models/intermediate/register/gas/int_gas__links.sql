-- One row per register row, and one more per further link on the days that it shares with that row.
{{ config(materialized='view') }}
{% set shared = [
    'row_id', 'ean', 'operator_key', 'customer', 'customer_id', 'supplier', 'has_telemetry', 'contracted_m3h',
    'interruptible_m3h', 'grid_level', 'station', 'status', 'is_metered', 'is_connection_point_only',
    'has_remote_meter', 'holder', 'address', 'cost_centre',
] %}

with register as (
    select * from {{ ref('int_gas__register_rows') }}
),

links as (
    select
        {% for name in shared %}
        register.{{ name }},
        {% endfor %}
        register.source_name,
        register.source_row,
        register.is_faulty,
        cast(null as string) as link_id,
        cast(null as string) as main_meter,
        register.valid_from,
        register.valid_to,
        register.meter_type,
        register.pressure_mbar,
        register.connection_type,
        register.reserve_streets,
        coalesce(register.annual_m3, usage.annual_m3) as annual_m3
    from register
    left join {{ ref('int_gas__annual_use') }} as usage on register.ean = usage.ean and usage.is_latest
    union all
    select
        {% for name in shared %}
        register.{{ name }},
        {% endfor %}
        further.source_name,
        further.source_row,
        further.is_faulty or register.is_faulty as is_faulty,
        further.link_id,
        {{ key_of(['register.meter_type', 'register.pressure_mbar']) }} as main_meter,
        greatest(register.valid_from, further.valid_from) as valid_from,
        least(register.valid_to, further.valid_to) as valid_to,
        further.meter_type,
        coalesce(further.metering_pressure_mbar, 0) as pressure_mbar,
        coalesce(further.connection_type, register.connection_type) as connection_type,
        0 as reserve_streets,
        further.annual_m3
    from {{ ref('stg_gas__links') }} as further
    inner join register on further.ean = register.ean
    where
        not further.is_faulty
        and {{ overlaps('further', 'register.valid_from', 'coalesce(register.valid_to, ' ~ open_end() ~ ')') }}
),

-- Annual use only matters up to the next limit. Rounding it up to that lets millions of rows share a class.
limits as (
    select distinct coalesce(annual_up_to, 2000000000) as annual_up_to
    from {{ ref('gas_categories') }}
),

brackets as (
    select
        annual_up_to,
        coalesce(lag(annual_up_to) over (order by annual_up_to), -1) as annual_above
    from limits
),

bracketed as (
    select
        links.*,
        brackets.annual_up_to as annual_limit_m3
    from links
    left join brackets on links.annual_m3 > brackets.annual_above and links.annual_m3 <= brackets.annual_up_to
)

select
    *,
    {{ key_of(["'g'"] + gas_class_columns()) }} as class_key
from bracketed
