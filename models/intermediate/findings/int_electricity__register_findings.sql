with meters as (
    select * from {{ ref('int_electricity__meter_periods') }}
    where is_billed and is_joint
),

register as (
    select * from {{ ref('int_electricity__register_rows') }}
),

findings as (
    {{ register_faults('register', ref('int_electricity__holds')) }}
    union all
    select distinct
        'no_bespoke_fee' as code,
        ean as account_id,
        month,
        'The connection fee of this ' || {{ plain('capacity_kva') }}
        || ' kVA connection is bespoke, and is not billed. '
        || 'Add its row to bespoke_agreements.' as message
    from {{ ref('int_electricity__connection_periods') }} as fee_periods
    where
        is_bespoke and pays_connection_fee and not exists (
            select 1 from {{ ref('int_works__bespoke_periods') }} as agreed
            where agreed.row_id = fee_periods.row_id and agreed.month = fee_periods.month
        )
    union all
    select
        case when max(contract_row_id) is null then 'no_group_agreement' else 'billed_separately' end as code,
        ean as account_id,
        month,
        'Group ' || group_id || ' has no agreement in force from ' || {{ as_text('min(first_day)') }} || ' to '
        || {{ as_text('max(last_day)') }} || ', or the law did not yet allow one. Add a row to electricity_groups, or '
        || 'give these days a register row with contracted_kw and without group_id.' as message
    from meters
    where group_id is not null and group_row_id is null and not is_group_held
    group by row_id, ean, month, group_id
    union all
    select
        case when is_link then 'billed_with_other' else 'billed_separately' end as code,
        ean as account_id,
        month,
        case
            when is_link then 'Its transport is billed to ' || joined_to || ', to which it is joined.'
            else
                joined_to || ' is not a connection of the same category from ' || {{ as_text('min(first_day)') }}
                || ' to ' || {{ as_text('max(last_day)') }} || ', so this link is billed on its own. Check joined_to.'
        end as message
    from meters
    where joined_to is not null
    group by ean, month, joined_to, is_link
    union all
    select distinct
        'member_setting_ignored' as code,
        meters.ean as account_id,
        meters.month,
        {{ place('register') }} || ', column '
        || case when register.has_max_600_hours then 'max_600_hours' else 'transport_right' end
        || ': it has no effect in group ' || meters.group_id || '; set it in electricity_groups.' as message
    from meters
    inner join register on meters.row_id = register.row_id
    where meters.group_row_id is not null and (register.has_max_600_hours or register.transport_right != 'firm')
    union all
    select distinct
        'empty_group' as code,
        agreements.group_id as account_id,
        periods.month,
        'No connection is a member in this month, or the law did not yet allow groups. Check group_id in the register.'
            as message
    from {{ ref('stg_electricity__groups') }} as agreements
    inner join {{ ref('int_reference__periods') }} as periods
        on periods.is_billed and {{ overlaps('agreements', 'periods.first_day', 'periods.last_day') }}
    where
        not agreements.is_faulty and not exists (
            select 1 from meters
            where
                meters.group_id = agreements.group_id and meters.month = periods.month
                and (meters.group_row_id is not null or meters.is_group_held)
        )
    union all
    select
        case when first_second > last_second then 'invalid_value' else 'unknown_connection' end as code,
        ean as account_id,
        null as month,
        {{ place('exemptions') }} || case
            when first_second > last_second then ', column until: it is not after start; correct it.'
            else ', column ean: it is not in electricity_connections; correct it.'
        end as message
    from {{ ref('stg_electricity__exemptions') }} as exemptions
    where first_second > last_second or not exists (
        select 1 from register
        where register.ean = exemptions.ean
    )
)

select
    *,
    'electricity' as commodity
from findings
