-- An account whose register rows cannot be billed is held, and the others go on.
-- Cells that the loader could not read have their own finding.
--
-- Rule general.completeness: no article
-- Grain: one row per reason to hold an electricity account.

with register as (
    select * from {{ ref('int_electricity__register_rows') }}
),

agreements as (
    select * from {{ ref('stg_electricity__groups') }}
),

classed as (
    select
        register.*,
        classes.segment,
        classes.category,
        levels.allowed_right
    from register
    inner join {{ ref('int_electricity__classes') }} as classes
        on
            register.class_key = classes.class_key
            and {{ overlaps('register', 'classes.valid_from', 'classes.valid_to') }}
    left join {{ ref('electricity_levels') }} as levels on classes.category = levels.category
    where
        not register.is_faulty
        and (classes.segment = 'large' or register.group_id is not null or register.joined_to is not null)
),

group_levels as (
    select
        agreements.row_id,
        coalesce(
            max_by(levels.allowed_right, case when not register.is_production_only then levels.height end),
            max_by(levels.allowed_right, levels.height)
        ) as allowed_right
    from agreements
    inner join register
        on
            agreements.group_id = register.group_id
            and {{ overlaps('register', 'agreements.valid_from', 'coalesce(agreements.valid_to, ' ~ open_end() ~ ')') }}
    inner join {{ ref('electricity_levels') }} as levels
        on coalesce(register.grid_level, register.stated_category) = levels.category
    group by agreements.row_id
),

judged as (
    select
        agreements.group_id as account_id,
        {{ place('agreements') }} || ', column ' || case
            when agreements.transport_right != group_levels.allowed_right
                then 'transport_right: ' || agreements.transport_right || ' does not exist at its level; correct it'
            when agreements.transport_right = 'time_block' and agreements.block_hours_per_day is null
                then 'block_hours_per_day: it is empty, and a time_block right needs it; fill it in'
        end || '.' as message
    from agreements
    left join group_levels on agreements.row_id = group_levels.row_id
    where agreements.transport_right like 'time%' and not agreements.is_faulty
    union all
    select distinct
        ean as account_id,
        {{ place('classed') }} || ', column ' || case
            when segment = 'small' and group_id is not null
                then 'group_id: a connection up to 3x80A cannot join a group; empty it'
            when segment = 'small'
                then 'joined_to: links up to 3x80A are billed apart; empty it, or give a string its lamp_posts'
            when group_id is not null and joined_to is not null
                then 'joined_to: a group member is billed through its group; empty one of the two'
            when group_id is not null and coalesce(grid_level, stated_category) is null
                then 'grid_level: it is empty, and a group is classed on the levels of its members; fill it in'
            when
                contracted_kw is null and group_id is null
                and (category is null or transport_right in ('firm', 'time_block'))
                then 'contracted_kw: it is empty, and a connection above 3x80A needs it; fill it in'
            when category is null
                then
                    'grid_level: ' || coalesce(grid_level, 'an empty cell') || ' cannot class this contract of '
                    || {{ plain('contracted_kw') }} || ' kW; give MS, MS-T, HS/MS, TS, HS or EHS'
            when transport_right like 'time%' and transport_right != allowed_right
                then
                    'transport_right: ' || transport_right || ' does not exist in category ' || category
                    || '; correct it'
            when transport_right = 'time_block' and block_hours_per_day is null
                then 'block_hours_per_day: it is empty, and a time_block right needs it; fill it in'
            when low_hours not in (select schedules.schedule from {{ normal_hours() }} as schedules)
                then 'low_hours: ' || low_hours || ' is not a schedule; write standard or south'
        end || '.' as message
    from classed
),

own as (
    select
        'invalid_value' as code,
        account_id,
        message
    from judged
    where message is not null
    {% for rows, key in [('register', 'ean'), ('agreements', 'group_id')] %}
    union all
    {{ register_holds(rows, key) }}
    {% endfor %}
    union all
    select
        'invalid_value' as code,
        group_id as account_id,
        'The members of this group have different operators: ' || {{ listed('operator') }}
        || '. Correct column operator or group_id in ' || min(source_name) || '.' as message
    from register
    where group_id is not null
    group by group_id
    having min(operator_key) < max(operator_key)
),

family as (
    select
        joined_to,
        ean as needs
    from register
    where joined_to is not null
    union
    select
        joined_to,
        joined_to as needs
    from register
    where joined_to is not null
),

dependants as (
    select
        coalesce(group_id, joined_to) as account_id,
        ean as needs
    from register
    where coalesce(group_id, joined_to) is not null
    union
    select
        link.ean as account_id,
        family.needs
    from register as link
    inner join family on link.joined_to = family.joined_to and link.ean != family.needs
)

select
    code,
    account_id,
    message
from own
union all
select
    'held_with_other' as code,
    account_id,
    'It is billed together with ' || needs || ', which is held. Resolve the findings of that connection.' as message
from dependants
where needs in (select own.account_id from own)
