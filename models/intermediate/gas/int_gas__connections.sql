{{ config(materialized='view') }}

with held as (
    select distinct account_id from {{ ref('int_gas__holds') }}
)

select
    links.row_id as connection_id,
    links.ean,
    'gas' as commodity,
    links.operator_key,
    links.valid_from,
    links.valid_to,
    links.customer,
    links.supplier,
    profiles.segment,
    profiles.category,
    profiles.category_reason,
    links.meter_type as size,
    profiles.capacity_m3h as capacity,
    profiles.calculation_m3h as calculation_capacity,
    profiles.contracted_m3h as contracted_capacity,
    links.grid_level,
    cast(null as string) as group_id,
    links.ean is null or held.account_id is not null as is_held,
    links.source_name,
    links.source_row
from {{ ref('int_gas__links') }} as links
cross join {{ ref('stg_input__period') }} as period
left join {{ ref('int_gas__profiles') }} as profiles
    on links.profile_key = profiles.profile_key and {{ in_force('profiles', classing_day('links', 'period')) }}
left join held on links.ean = held.account_id
where links.link_id is null
