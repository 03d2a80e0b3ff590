-- Use between two meter readings in m³(n; 35.17), and the standard annual use that it implies.
--
-- Rule gas.standard_use: Stedin Tarieven- en vergoedingsregeling Gas 2010 1, 5.5
-- Grain: one row per period between two meter readings that ends by the last billed day.

with usage as (
    select * from {{ ref('stg_gas__usage') }}
    where not is_faulty and first_day <= last_day
),

connections as (
    select
        ean,
        max_by(operator_key, valid_from) as operator_key,
        max_by(profile, case when profile is not null then valid_from end) as profile
    from {{ ref('int_gas__register_rows') }}
    where ean in (select usage.ean from usage)
    group by ean
),

-- Running totals give the fractions of any period in one subtraction.
running as (
    select
        profile,
        gas_day,
        fraction,
        sum(fraction) over by_day as fraction_through_day,
        count(*) over by_day as days_through_day
    from {{ ref('int_reference__gas_profile_days') }}
    window by_day as (partition by profile order by gas_day)
),

corrected as (
    select
        usage.ean,
        usage.first_day,
        usage.last_day,
        usage.source_name,
        usage.source_row,
        connections.profile,
        -- Boyle and Gay-Lussac to normal conditions, then to Groningen gas.
        {{ exact(
            [
                ('usage.m3', 3),
                ('terms.normal_pressure_mbar + coalesce(usage.pressure_mbar, 0)', 2),
                ('terms.normal_temperature_k', 2),
                ('coalesce(usage.mj_per_m3, terms.reference_mj_per_m3)', 4),
            ],
            [
                ('terms.normal_pressure_mbar', 2),
                ('terms.normal_temperature_k + coalesce(usage.temperature_c, 0)', 2),
                ('terms.reference_mj_per_m3', 4),
            ],
            scale=4
        ) }} as normal_m3,
        case
            when
                closing.days_through_day - opening.days_through_day
                = {{ days_between('usage.first_day', 'usage.last_day') }}
                then
                    cast(
                        closing.fraction_through_day
                        - opening.fraction_through_day
                        + opening.fraction as decimal(18, 10)
                    )
        end as fraction
    from usage
    inner join connections on usage.ean = connections.ean
    inner join {{ ref('int_reference__terms') }} as terms
        on connections.operator_key = terms.operator_key and {{ in_force('terms', 'usage.last_day') }}
    left join running as opening on connections.profile = opening.profile and usage.first_day = opening.gas_day
    left join running as closing on connections.profile = closing.profile and usage.last_day = closing.gas_day
)

select
    corrected.*,
    {{ exact([('corrected.normal_m3', 4)], [('corrected.fraction', 10)], scale=3) }} as annual_m3,
    row_number() over (partition by corrected.ean order by corrected.last_day desc, corrected.first_day asc) = 1
        as is_latest
from corrected
inner join {{ ref('stg_input__period') }} as period on corrected.last_day <= period.last_day
