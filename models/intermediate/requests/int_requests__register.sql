-- The register rows of connections with a request, once per value that a request can change.
-- A run is a spell with one value and one customer. A granted request lasts to the end of its run.
with asked as (
    select distinct ean from {{ ref('stg_works__change_requests') }}
),

subjects as (
    select
        given.row_id,
        given.ean,
        given.operator_key,
        given.valid_from,
        given.valid_to,
        given.holder,
        given.grid_level,
        'gas' as commodity,
        kinds.subject,
        case when kinds.subject = 'contract' then given.contracted_m3h else meters.capacity_m3h end as given_value,
        cast(null as string) as stated_category,
        given.has_telemetry as has_contract,
        false as is_in_congestion_area,
        false as may_rise
    from ({{ with_holder(ref('stg_gas__connections')) }}) as given
    inner join asked on given.ean = asked.ean
    left join {{ ref('gas_meter_types') }} as meters on given.meter_type = meters.meter_type and meters.valid_to is null
    cross join (values ('contract'), ('category')) as kinds (subject)
    where not given.is_faulty
    union all
    select
        given.row_id,
        given.ean,
        given.operator_key,
        given.valid_from,
        given.valid_to,
        given.holder,
        given.grid_level,
        'electricity' as commodity,
        'contract' as subject,
        given.contracted_kw as given_value,
        given.stated_category,
        given.contracted_kw is not null as has_contract,
        given.is_in_congestion_area,
        not given.is_in_congestion_area and given.transport_right not like 'time%'
        and coalesce(given.group_id, given.joined_to) is null as may_rise
    from ({{ with_holder(ref('stg_electricity__connections')) }}) as given
    inner join asked on given.ean = asked.ean
    where not given.is_faulty
),

registered as (
    select
        row_id,
        ean,
        operator_key,
        valid_from,
        grid_level,
        commodity,
        subject,
        stated_category,
        has_contract,
        is_in_congestion_area,
        may_rise,
        holder,
        coalesce(valid_to, {{ open_end() }}) as valid_to,
        cast(given_value as decimal(18, 3)) as value
    from subjects
),

compared as (
    select
        *,
        coalesce(lag(holder) over by_start = holder, false) as is_same_customer,
        lag(value) over by_start as previous_value
    from registered
    where valid_from <= valid_to
    window by_start as (partition by ean, commodity, subject order by valid_from, row_id)
)

select
    *,
    max(case when not is_same_customer then valid_from end) over by_start as customer_from,
    max(case when not (is_same_customer and value is not distinct from previous_value) then valid_from end)
        over by_start as run_start
from compared
window by_start as (partition by ean, commodity, subject order by valid_from, row_id)
