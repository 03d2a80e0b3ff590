with candidates as (
    select
        pattern_id,
        'electricity' as commodity,
        account_id as ean,
        holder,
        row_id,
        first_day,
        last_day,
        day_count,
        category,
        contracted_kw as contracted_capacity,
        peak_kw as peak,
        operating_hours,
        is_weekly,
        advised_category,
        advised_kw as advised_capacity,
        would_be_weekly,
        is_contract_only
    from {{ ref('int_advice__candidates') }}
    union all
    select
        pattern_id,
        'gas' as commodity,
        ean,
        holder,
        row_id,
        first_day,
        last_day,
        day_count,
        category,
        contracted_m3h as contracted_capacity,
        peak_m3h as peak,
        null as operating_hours,
        false as is_weekly,
        category as advised_category,
        advised_m3h as advised_capacity,
        false as would_be_weekly,
        true as is_contract_only
    from {{ ref('int_advice__gas_candidates') }}
),

totals as (
    select
        pattern_id,
        commodity,
        count(rate) = count(*) as is_priced,
        sum(amount_eur) as transport_eur,
        sum(case when component in ('contracted_capacity', 'overrun', 'day_overrun') then amount_eur else 0 end)
            as contract_eur
    from {{ ref('int_billing__lines') }}
    where
        segment in ('large', 'telemetry')
        and {{ matches('component', '^(transport_fixed|contracted|peak|energy|overrun|day_overrun)') }}
    group by pattern_id, commodity
),

billed as (
    select
        totals.commodity,
        accounts.account_id as ean,
        coalesce(accounts.customer, '') as holder,
        bool_and(totals.is_priced) as is_priced,
        sum(totals.transport_eur) as transport_eur,
        sum(totals.contract_eur) as contract_eur
    from totals
    inner join {{ ref('int_billing__accounts') }} as accounts on totals.pattern_id = accounts.pattern_id
    group by all
),

compared as (
    select
        candidates.*,
        billed.transport_eur as billed_eur,
        case
            when tried.is_priced
                then
                    case when candidates.is_contract_only then billed.contract_eur else billed.transport_eur end
                    - tried.transport_eur
        end as gain_eur
    from candidates
    inner join billed
        on candidates.commodity = billed.commodity and candidates.ean = billed.ean and candidates.holder = billed.holder
    left join {{ ref('int_advice__totals') }} as tried on candidates.pattern_id = tried.pattern_id
    where billed.is_priced
),

ranked as (
    select
        *,
        coalesce(gain_eur > 0, false) as is_better,
        bool_or(would_be_weekly) over (partition by row_id) as qualifies_for_600_hours,
        row_number() over (partition by row_id order by coalesce(gain_eur, 0) desc, pattern_id asc) as place
    from compared
)

select
    ean,
    commodity,
    row_id as connection_id,
    nullif(holder, '') as customer,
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
        as yearly_saving_eur
from ranked
where place = 1
