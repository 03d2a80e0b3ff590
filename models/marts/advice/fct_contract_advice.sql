with advised as (
    select
        choices.*,
        choices.last_day < {{ month_start('period.last_day') }} as has_ended,
        {% for name, changed, kept in [
            ('advised_category', 'tried_category', 'category'),
            ('advised_capacity', 'tried_capacity', 'contracted_capacity'),
            ('advised_600_hours', 'would_be_weekly', 'is_weekly'),
            ('saving_eur', 'gain_eur', 0),
        ] %}
        case when no_advice is not null then null when is_change then {{ changed }} else {{ kept }} end as {{ name }},
        {% endfor %}
        no_advice is null and is_change as advises_change,
        no_advice is null and is_change and tried_capacity < capacity_in_force as is_lowering
    from {{ ref('int_advice__choices') }} as choices
    cross join {{ ref('stg_input__period') }} as period
),

day_contracts as (
    select
        row_id,
        candidate_id,
        yearly_m3h,
        cast(sum(day_count) as int) as day_count,
        max(highest_m3h) as highest_m3h
    from {{ ref('int_advice__day_contracts') }}
    group by row_id, candidate_id, yearly_m3h
),

better_by_day as (
    select
        day_contracts.*,
        advised.all_contracts_eur - tried.total_eur as saving_eur
    from day_contracts
    inner join advised on day_contracts.row_id = advised.row_id
    inner join {{ ref('int_advice__totals') }} as tried on day_contracts.candidate_id = tried.candidate_id
    where tried.unpriced_count = 0 and advised.all_contracts_eur - tried.total_eur > advised.saving_eur
)

select
    advised.ean,
    advised.commodity,
    ids.connection_id,
    advised.customer,
    advised.first_day,
    advised.last_day,
    advised.category,
    cast(advised.contracted_capacity as decimal(18, 4)) as contracted_capacity,
    cast(advised.peak as decimal(18, 4)) as peak,
    advised.operating_hours,
    advised.advised_category,
    cast(advised.advised_capacity as decimal(18, 4)) as advised_capacity,
    advised.advised_600_hours,
    advised.qualifies_for_600_hours,
    cast(advised.billed_eur as decimal(18, 2)) as billed_eur,
    cast(advised.saving_eur as decimal(18, 2)) as saving_eur,
    {{ exact([('advised.saving_eur', 2), days_in_year('year(advised.last_day)')], ['advised.day_count']) }}
        as yearly_saving_eur,
    operators.operator,
    cast(advised.margin_percent as decimal(18, 2)) as margin_percent,
    cast(advised.advised_capacity - advised.peak as decimal(18, 4)) as headroom,
    case
        when advised.advises_change and not advised.has_ended
            then {{ month_from(
                'greatest(' ~ add_days('advised.last_day', 1)
                ~ ', advised.may_change_from, case when advised.is_lowering then advised.may_lower_from end)'
            ) }}
    end as earliest_day,
    case
        when advised.no_advice is not null then null
        when advised.commodity = 'gas' then 'A higher hour is an overrun, which is billed for the whole calendar year.'
        when advised.cannot_rise or level_after.overrun_reach = 'none'
            then 'A higher peak does not raise this contract, and is not allowed.'
        when level_after.overrun_reach = 'year' then 'A higher peak raises the contract for the whole calendar year.'
        when advised.is_lowering
            then 'A higher peak within twelve months raises the contract again, back to the day of the lowering.'
        else 'A higher peak raises the contract from the first of its month.'
    end as later_peak,
    case when advised.no_advice is null then {{ remarks([
        ('advised.has_ended', 'This contract has ended.'),
        ('advised.is_lowering and advised.is_congested', 'The area is congested: kW that are given up may not come back.'),
        (
            'advised.is_lowering and not advised.is_congested and level_after.height is not null',
            'If the grid is or becomes congested, kW that are given up may not come back.',
        ),
        (
            'level_after.height > level_now.height and advised.grid_level is null',
            'A move to a higher category needs the consent of the operator.',
        ),
        (
            'advised.advised_capacity < floor(advised.peak)',
            'It lies below the peak, as the overrun costs less than covering it; ask for a margin to cover it.',
        ),
        ('advised.peak > advised.connection_capacity', 'The peak is above the capacity of the connection.'),
        ('advised.advises_change and not advised.may_stay', 'The present contract does not fit the load or the connection.'),
        ('advised.is_time_block', 'Load outside the hours of the time block is not checked.'),
        ('advised.has_gaps', 'The readings have gaps, which may hide a higher peak.'),
        ('advised.day_count < 365', 'It rests on less than a year, so other seasons may peak higher.'),
        ('advised.is_estimate', 'The amounts rest on estimated rates.'),
    ]) }} end as caveats,
    case advised.no_advice
        when 'links' then 'The contract is shared by joined links.'
        when 'no_contract' then 'Its transport right pays for no contracted capacity.'
        when 'no_readings' then 'A billed month has no readings.'
        when 'gaps' then 'The readings have gaps, which may hide a higher peak.'
        when 'doubt' then 'A reading, peak or parameter that it would rest on is in doubt.'
        when 'rates' then 'A rate is missing.'
        when 'capacity' then 'The load needs more than the capacity of the connection.'
        when 'congestion' then 'The load is above the contract, which cannot be raised in a congested area.'
        when 'none_lawful' then 'No contract that the codes allow on the first day covers the load.'
    end as no_advice_reason,
    better_by_day.yearly_m3h as capacity_with_day_contracts,
    better_by_day.day_count as day_contract_days,
    better_by_day.highest_m3h as highest_day_contract,
    cast(better_by_day.saving_eur as decimal(18, 2)) as saving_with_day_contracts_eur
from advised
left join better_by_day on advised.row_id = better_by_day.row_id
left join {{ ref('int_register__keys') }} as ids on advised.row_id = ids.row_id
left join {{ ref('int_reference__operators') }} as operators on advised.operator_key = operators.operator_key
left join {{ ref('electricity_levels') }} as level_now on advised.category = level_now.category
left join {{ ref('electricity_levels') }} as level_after on advised.advised_category = level_after.category
