-- Large connections, and small ones with readings, cut into pieces in which nothing changes.
with profiles as (
    select * from {{ ref('int_electricity__profiles') }}
),

register as (
    select * from {{ ref('int_electricity__register') }}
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
    where
        register.profile_key in (
            select profiles.profile_key from profiles
            where profiles.segment = 'large'
        )
        or register.ean in (
            select spans.ean from {{ ref('int_readings__electricity_file_spans') }} as spans
            where spans.span_id != {{ stray_part() }}
        )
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
    from {{ ref('int_billing__periods') }}
    union all
    select
        true as is_joint,
        day as first_day,
        day as last_day,
        month,
        is_billed,
        period_start
    from {{ ref('int_billing__days') }}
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

pieces as (
    select
        cut.*,
        profiles.segment,
        profiles.category,
        profiles.capacity_kva,
        profiles.contracted_kw as total_contracted_kw,
        terms.groups_offered,
        {{ exact([('profiles.capacity_kva', 4), ('terms.impossible_load_factor', 8)], scale=3) }} as possible_kw,
        cast(coalesce(named.from_hour, terms.normal_hours_from, standard.from_hour) as int) as normal_from,
        cast(coalesce(named.until_hour, terms.normal_hours_until, standard.until_hour) as int) as normal_until
    from cut
    inner join profiles on cut.profile_key = profiles.profile_key and {{ in_force('profiles', 'cut.last_day') }}
    inner join {{ ref('int_electricity__terms') }} as terms
        on profiles.operator_key = terms.operator_key and profiles.valid_from = terms.valid_from
    inner join {{ ref('normal_hours') }} as standard
        on standard.schedule = 'standard' and {{ in_force('standard', 'cut.last_day') }}
    left join {{ ref('normal_hours') }} as named
        on cut.low_hours = named.schedule and {{ in_force('named', 'cut.last_day') }}
),

main as (
    select * from pieces
    where is_joint and joined_to is null and group_id is null
),

held as (
    select distinct account_id from {{ ref('int_electricity__holds') }}
),

joined as (
    select
        pieces.*,
        agreements.row_id as group_row_id,
        main.row_id as main_row_id,
        held.account_id is not null as is_group_held,
        schedules.schedule
    from pieces
    left join held on pieces.group_id = held.account_id
    left join {{ source('raw', 'electricity_groups') }} as agreements
        on
            pieces.group_id = agreements.group_id
            and {{ in_force('agreements', 'pieces.first_day') }}
            and pieces.groups_offered = 1
            and held.account_id is null
    -- Links are one connection only while they are of one category (3.1.3).
    left join main
        on pieces.joined_to = main.ean and pieces.first_day = main.first_day and pieces.category = main.category
    left join {{ ref('normal_hours') }} as schedules
        on
            pieces.normal_from = schedules.from_hour
            and pieces.normal_until = schedules.until_hour
            and schedules.schedule in ('standard', 'south')
            and {{ in_force('schedules', 'pieces.last_day') }}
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
    possible_kw,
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
