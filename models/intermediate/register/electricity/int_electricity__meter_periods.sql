-- Large connections, and small ones with readings, cut into periods in which nothing changes.
--
-- Rule electricity.multiple_links: E 2.1.4, 3.1.3, 3.3.3 (2026: 2.2(3), 3.1, 3.5)
-- Grain: one row per register row and period, with the contract that its transport is billed to.

with classes as (
    select * from {{ ref('int_electricity__classes') }}
),

register as (
    select * from {{ ref('int_electricity__metered_register') }}
),

joined_to as (
    select distinct joined_to as ean from register
    where joined_to is not null
),

meters as (
    select
        register.*,
        coalesce(register.group_id, register.joined_to, joined_to.ean) is not null as is_joint
    from register
    left join joined_to on register.ean = joined_to.ean
),

-- Who is billed with whom can change on any day, so connections that may be joined are cut into single days.
cuts as (
    select
        false as is_joint,
        first_day,
        last_day,
        month,
        is_billed,
        first_day as period_start
    from {{ ref('int_reference__periods') }}
    union all
    select
        true as is_joint,
        day as first_day,
        day as last_day,
        month,
        is_billed,
        period_start
    from {{ ref('int_reference__period_days') }}
),

cut as (
    select
        meters.*,
        cuts.month,
        cuts.is_billed,
        cuts.period_start,
        greatest(meters.valid_from, cuts.first_day) as first_day,
        least(coalesce(meters.valid_to, cuts.last_day), cuts.last_day) as last_day
    from meters
    inner join cuts on meters.is_joint = cuts.is_joint and {{ overlaps('meters', 'cuts.first_day', 'cuts.last_day') }}
),

classed as (
    select
        cut.*,
        classes.segment,
        classes.category,
        classes.capacity_kva,
        classes.calculation_kw,
        classes.contracted_kw as total_contracted_kw,
        terms.groups_offered,
        terms.impossible_load_factor,
        cast(coalesce(named.from_hour, terms.normal_hours_from, standard.from_hour) as int) as normal_from,
        cast(coalesce(named.until_hour, terms.normal_hours_until, standard.until_hour) as int) as normal_until
    from cut
    inner join classes on cut.class_key = classes.class_key and {{ in_force('classes', 'cut.last_day') }}
    inner join {{ ref('int_reference__terms') }} as terms
        on classes.operator_key = terms.operator_key and classes.valid_from = terms.valid_from
    inner join {{ normal_hours() }} as standard
        on standard.schedule = 'standard' and {{ in_force('standard', 'cut.last_day') }}
    left join {{ normal_hours() }} as named
        on cut.low_hours = named.schedule and {{ in_force('named', 'cut.last_day') }}
),

main as (
    select * from classed
    where is_joint and joined_to is null and group_id is null
),

held as (
    select distinct account_id from {{ ref('int_electricity__holds') }}
),

joined as (
    select
        classed.*,
        agreements.row_id as group_row_id,
        main.row_id as main_row_id,
        held.account_id is not null as is_group_held,
        schedules.schedule
    from classed
    left join held on classed.group_id = held.account_id
    left join {{ ref('stg_electricity__groups') }} as agreements
        on
            classed.group_id = agreements.group_id
            and {{ in_force('agreements', 'classed.first_day') }}
            and classed.groups_offered = 1
            and held.account_id is null
    -- Links are one connection only while they are of one category (3.1.3).
    left join main
        on classed.joined_to = main.ean and classed.first_day = main.first_day and classed.category = main.category
    left join {{ normal_hours() }} as schedules
        on
            classed.normal_from = schedules.from_hour
            and classed.normal_until = schedules.until_hour
            and {{ in_force('schedules', 'classed.last_day') }}
)

select
    row_id,
    ean,
    operator_key,
    period_start,
    month,
    first_day,
    last_day,
    is_billed,
    is_joint,
    segment,
    category,
    capacity_kva,
    calculation_kw,
    is_metered,
    impossible_load_factor,
    total_contracted_kw as contracted_kw,
    coalesce(grid_level, category) as grid_level,
    is_production_only,
    normal_from,
    normal_until,
    schedule,
    group_id,
    group_row_id,
    is_group_held,
    joined_to,
    main_row_id is not null as is_link,
    -- The row of the group agreement or connection to which this meter's transport is billed.
    case
        when segment = 'small' or is_group_held then null
        when group_row_id is not null then group_row_id
        when group_id is not null and total_contracted_kw is null then null
        else coalesce(main_row_id, row_id)
    end as contract_row_id
from joined
