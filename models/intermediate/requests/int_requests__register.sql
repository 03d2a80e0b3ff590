-- The register rows of connections with a request, once per value that a request can change.
-- A run is a spell with one value and one customer. A granted request lasts to the end of its run.
with asked as (
    select distinct ean from {{ source('raw', 'change_requests') }}
),

gas as (
    select * from {{ ref('stg_gas__connections') }}
    where ean in (select asked.ean from asked) and not is_faulty
),

registered as (
    {% for rows, commodity, subject, value in [
        ('gas', 'gas', 'contract', 'given.contracted_m3h'),
        ('gas', 'gas', 'category', 'meters.capacity_m3h'),
        (ref('stg_electricity__connections'), 'electricity', 'contract', 'given.contracted_kw'),
    ] %}
    select
        given.row_id,
        given.ean,
        given.operator_key,
        given.valid_from,
        coalesce(given.valid_to, {{ open_end() }}) as valid_to,
        coalesce(given.customer, '') as customer,
        '{{ commodity }}' as commodity,
        '{{ subject }}' as subject,
        cast({{ value }} as decimal(18, 3)) as value,
        given.grid_level,
        {% if commodity == 'gas' %}
        cast(null as string) as stated_category,
        given.has_telemetry as has_contract,
        false as is_in_congestion_area
    from {{ rows }} as given
    left join {{ ref('gas_meter_types') }} as meters on given.meter_type = meters.meter_type and meters.valid_to is null
    union all
        {% else %}
        given.stated_category,
        given.contracted_kw is not null as has_contract,
        given.is_in_congestion_area
    from {{ rows }} as given
    where given.ean in (select asked.ean from asked) and not given.is_faulty
        {% endif %}
    {% endfor %}
),

compared as (
    select
        *,
        coalesce(lag(customer) over by_start = customer, false) as is_same_customer,
        lag(value) over by_start as previous_value
    from registered
    where valid_from <= valid_to
    window by_start as (partition by ean, commodity, subject order by valid_from, row_id)
),

held as (
    select
        *,
        max(case when not is_same_customer then valid_from end) over by_start as customer_from,
        max(case when not (is_same_customer and value is not distinct from previous_value) then valid_from end)
            over by_start as run_start
    from compared
    window by_start as (partition by ean, commodity, subject order by valid_from, row_id)
)

select
    *,
    max(case when is_same_customer and value > previous_value then valid_from end) over (
        partition by ean, commodity, subject, customer_from order by valid_from, row_id
    ) as registered_rise_day
from held
