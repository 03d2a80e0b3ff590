-- The capacity, segment and category of a link. Links that are alike in all that counts are classed once.
--
-- Rule gas.meter_capacity: G 2.22, 2.28 (2026: 2.22, 2.28)
-- Rule gas.segment: Stedin Tarieven- en vergoedingsregeling Gas 2010 1, 5
-- Rule gas.small_category: G 2.22 (2026: 2.22)
-- Rule gas.profile_category: G 2.28 (2026: 2.28)
-- Rule gas.connection_fee: G 2.3-2.9, 2.38 (2026: 2.3-2.9, 2.38)
-- Grain: one row per class of gas link and period, with its segment and category.

with classes as (
    select distinct
        class_key,
        {{ gas_class_columns() | join(', ') }}
    from {{ ref('int_gas__links') }}
),

sized as (
    select
        classes.*,
        terms.valid_from,
        terms.valid_to,
        terms.gas_bespoke_above_m3h,
        terms.fee_per_reserve_street,
        terms.fee_while_switched_off,
        terms.impossible_load_factor,
        -- 2.22(4): Cn = C x P / Pn, with absolute pressures.
        case
            when classes.pressure_mbar > terms.pressure_correction_above_mbar
                then {{ exact(
                    ['meters.capacity_m3h', ('terms.normal_pressure_mbar + classes.pressure_mbar', 8)],
                    [('terms.normal_pressure_mbar', 8)],
                    scale=4
                ) }}
            else cast(meters.capacity_m3h as decimal(18, 4))
        end as capacity_m3h
    from classes
    inner join {{ ref('int_reference__terms') }} as terms on classes.operator_key = terms.operator_key
    inner join {{ ref('gas_meter_types') }} as meters
        on classes.meter_type = meters.meter_type and {{ in_force('meters', 'terms.valid_from') }}
),

classed as (
    select
        sized.*,
        categories.category as sized_category,
        categories.calculation_m3h,
        categories.annual_above,
        categories.annual_up_to,
        coalesce(categories.segment, 'small') as sized_segment
    from sized
    left join {{ ref('gas_categories') }} as categories
        on
            sized.capacity_m3h > categories.capacity_above
            and (categories.capacity_up_to is null or sized.capacity_m3h <= categories.capacity_up_to)
            and (categories.annual_above is null or sized.annual_limit_m3 > categories.annual_above)
            and (categories.annual_up_to is null or sized.annual_limit_m3 <= categories.annual_up_to)
            and {{ in_force('categories', 'sized.valid_from') }}
),

large_meters as (
    select distinct
        operator_key,
        valid_from,
        {{ key_of(['meter_type', 'pressure_mbar']) }} as meter
    from classed
    where link_id is null and sized_segment = 'profile'
),

-- The telemetry flag counts only where the connection's own meter passes more than a small one.
segmented as (
    select
        classed.*,
        classed.has_telemetry and large_meters.meter is not null as is_of_telemetry_user,
        case
            when classed.sized_segment = 'profile' and classed.has_telemetry and large_meters.meter is not null
                then 'telemetry'
            else classed.sized_segment
        end as segment
    from classed
    left join large_meters
        on
            classed.operator_key = large_meters.operator_key
            and classed.valid_from = large_meters.valid_from
            and coalesce(classed.main_meter, {{ key_of(['classed.meter_type', 'classed.pressure_mbar']) }})
            = large_meters.meter
)

select
    class_key,
    operator_key,
    link_id,
    valid_from,
    valid_to,
    segment,
    capacity_m3h,
    connection_type,
    status,
    is_metered,
    is_connection_point_only,
    case when segment = 'telemetry' then 'telemetry' || coalesce('-' || grid_level, '') else sized_category end
        as category,
    case when segment != 'telemetry' then calculation_m3h end as calculation_m3h,
    case when segment = 'telemetry' then contracted_m3h end as contracted_m3h,
    {{ is_beyond('contracted_m3h', 'capacity_m3h', 'segmented') }} as is_contract_implausible,
    -- The link of a telemetry user adds no transport charge: the contract is for the whole connection.
    status = 'in_use' and (link_id is null or not is_of_telemetry_user) as pays_transport,
    case
        when status = 'switched_off' and fee_while_switched_off = 0 then 0
        when fee_per_reserve_street = 1 then 1 + reserve_streets
        else 1
    end as fee_count,
    capacity_m3h > gas_bespoke_above_m3h or coalesce(grid_level = 'EHD', false) as is_bespoke,
    'Meter ' || meter_type || ' passes ' || {{ plain('capacity_m3h') }} || ' m3(n)/h' || case
        when segment = 'telemetry' then ', and the register says telemetry'
        when annual_up_to is not null then ', and the annual use is at most ' || {{ as_text('annual_up_to') }} || ' m3'
        when annual_above is not null then ', and the annual use is above ' || {{ as_text('annual_above') }} || ' m3'
        else ''
    end as category_reason
from segmented
