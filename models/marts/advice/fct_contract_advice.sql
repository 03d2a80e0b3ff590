with candidates as (
    select
        candidates.candidate_id,
        'electricity' as commodity,
        tenures.account_id as ean,
        tenures.holder,
        tenures.row_id,
        tenures.first_day,
        tenures.last_day,
        tenures.day_count,
        tenures.contracted_kw as contracted_capacity,
        greatest(tenures.peak_kw, tenures.earlier_year_peak_kw) as peak,
        tenures.operating_hours,
        tenures.is_weekly,
        candidates.advised_category,
        candidates.advised_kw as advised_capacity,
        candidates.would_be_weekly,
        candidates.is_contract_only
    from {{ ref('int_advice__tenures') }} as tenures
    left join {{ ref('int_advice__candidates') }} as candidates on tenures.row_id = candidates.row_id
    union all
    select
        candidates.candidate_id,
        'gas' as commodity,
        tenures.ean,
        tenures.holder,
        tenures.row_id,
        tenures.first_day,
        tenures.last_day,
        tenures.day_count,
        tenures.contracted_m3h as contracted_capacity,
        tenures.peak_m3h as peak,
        null as operating_hours,
        false as is_weekly,
        tenures.category as advised_category,
        candidates.advised_m3h as advised_capacity,
        false as would_be_weekly,
        true as is_contract_only
    from {{ ref('int_advice__gas_tenures') }} as tenures
    left join {{ ref('int_advice__gas_candidates') }} as candidates on tenures.row_id = candidates.row_id
),

compared as (
    select
        candidates.*,
        billed.customer,
        billed.category,
        billed.transport_eur as billed_eur,
        -- A contract that lacks a rate which the bill has cannot be compared with it.
        case
            when candidates.is_contract_only and tried.unpriced_count = 0 then billed.contract_eur
            when not candidates.is_contract_only and tried.unpriced_count = billed.unpriced_count then billed.total_eur
        end - tried.total_eur as gain_eur
    from candidates
    inner join {{ ref('int_advice__bills') }} as billed
        on candidates.commodity = billed.commodity and candidates.ean = billed.ean and candidates.holder = billed.holder
    left join {{ ref('int_advice__totals') }} as tried on candidates.candidate_id = tried.candidate_id
),

-- Of contracts that cost the same, the highest leaves most room.
ranked as (
    select
        *,
        coalesce(gain_eur > 0, false) as is_better,
        coalesce(bool_or(would_be_weekly) over (partition by row_id), false) as qualifies_for_600_hours,
        row_number() over (
            partition by row_id order by coalesce(gain_eur, 0) desc, advised_capacity desc, candidate_id asc
        ) as place
    from compared
),

register as (
    select
        row_id as register_row_id,
        operator_key
    from {{ ref('int_electricity__metered_register') }}
    union all
    select
        row_id as register_row_id,
        operator_key
    from {{ ref('int_gas__telemetry_register') }}
),

ids as (
    select
        row_id as keyed_row_id,
        connection_id
    from {{ ref('int_register__keys') }}
)

select
    ean,
    commodity,
    connection_id,
    customer,
    first_day,
    last_day,
    category,
    cast(contracted_capacity as decimal(18, 4)) as contracted_capacity,
    cast(peak as decimal(18, 4)) as peak,
    operating_hours,
    case when is_better then advised_category else category end as advised_category,
    cast(case when is_better then advised_capacity else contracted_capacity end as decimal(18, 4)) as advised_capacity,
    case when is_better then would_be_weekly else is_weekly end as advised_600_hours,
    qualifies_for_600_hours,
    cast(billed_eur as decimal(18, 2)) as billed_eur,
    cast(case when is_better then gain_eur else 0 end as decimal(18, 2)) as saving_eur,
    {{ exact([('case when is_better then gain_eur else 0 end', 2), days_in_year('year(last_day)')], ['day_count']) }}
        as yearly_saving_eur,
    operators.operator
from ranked
left join register on ranked.row_id = register.register_row_id
left join ids on ranked.row_id = ids.keyed_row_id
left join {{ ref('int_reference__operators') }} as operators on register.operator_key = operators.operator_key
where place = 1
