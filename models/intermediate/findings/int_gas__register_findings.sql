with register as (
    select * from {{ ref('int_gas__register_rows') }}
),

fees as (
    select * from {{ ref('int_billing__lines') }}
    where commodity = 'gas' and component = 'connection_fee'
),

by_pattern as (
    select distinct
        'no_bespoke_fee' as code,
        items.pattern_id,
        items.month,
        'The connection fee of this '
        || {{ plain('items.band_capacity') }}
        || ' m3/h connection is bespoke, and is not '
        || 'billed.' as message
    from {{ ref('int_billing__items') }} as items
    where
        items.rule_id = 'gas.connection_fee'
        and items.is_optional
        and not exists (
            select 1 from fees
            where fees.pattern_id = items.pattern_id and fees.month = items.month
        )
    union all
    select distinct
        'sheet_disagrees' as code,
        fees.pattern_id,
        fees.month,
        'The sheet prints a connection fee of ' || {{ as_text('parts.printed_total_eur') }} || ', but its parts make '
        || {{ as_text('parts.connection_point_eur + parts.remainder_eur') }}
        || '. The printed fee is billed; a tariffs row overrides it.' as message
    from fees
    inner join {{ ref('gas_fee_parts') }} as parts
        on
            fees.tariff_source = parts.source
            and fees.rate = parts.printed_total_eur
            and lower(fees.connection_type) = lower(parts.connection_type)
            and fees.band_capacity > parts.capacity_above
            and fees.band_capacity <= coalesce(parts.capacity_up_to, fees.band_capacity)
    where parts.printed_total_eur != parts.connection_point_eur + parts.remainder_eur
),

findings as (
    {{ register_faults('register', ref('int_gas__holds')) }}
    union all
    select
        by_pattern.code,
        accounts.account_id,
        by_pattern.month,
        by_pattern.message
    from by_pattern
    inner join {{ ref('int_billing__accounts') }} as accounts on by_pattern.pattern_id = accounts.pattern_id
    union all
    select
        'telemetry_required' as code,
        ean as account_id,
        {{ month_start('last_day') }} as month,
        'It takes ' || {{ plain('mean_m3') }} || ' m3 a year, which calls for a remote meter and the telemetry tariff. '
        || 'It is billed as a profile user; check column telemetry.' as message
    from {{ ref('int_gas__profile_users') }}
    where mean_m3 > telemetry_mean_m3 and (is_new or last_year_m3 > telemetry_last_year_m3)
    {% for table, day in [
        (ref('stg_gas__links'), 'null'),
        (ref('stg_gas__usage'), 'null'),
        (ref('stg_gas__interruptions'), 'given.gas_day'),
    ] %}
    union all
    select
        'unknown_connection' as code,
        ean as account_id,
        null as month,
        {{ place('given') }}
        || ', column ean: gas_connections has no row for it, so it is not used. Correct one of them.'
            as message
    from {{ table }} as given
    where
        not is_faulty
        and not exists (
            select 1 from register
            where register.ean = given.ean and coalesce({{ in_force('register', day) }}, true)
        )
    {% endfor %}
    union all
    select
        'unknown_connection' as code,
        contracts.ean as account_id,
        null as month,
        {{ place('contracts') }} || ', column ean: it is not a telemetry user on ' || {{ as_text('count(*)') }}
        || ' days of this contract, which are not billed. Correct it, or the register.' as message
    from {{ ref('stg_gas__day_contracts') }} as contracts
    inner join {{ ref('int_reference__period_days') }} as days
        on days.is_billed and days.day between contracts.first_day and contracts.last_day
    left join {{ ref('int_gas__contract_days') }} as billed
        on contracts.row_id = billed.contract_row_id and days.day = billed.gas_day
    where
        billed.gas_day is null
        and not exists (
            select 1 from {{ ref('int_gas__holds') }} as holds
            where holds.account_id = contracts.ean
        )
    group by contracts.ean, contracts.source_name, contracts.source_row
)

select
    *,
    'gas' as commodity
from findings
