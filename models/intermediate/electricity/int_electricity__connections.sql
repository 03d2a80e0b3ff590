{{ config(materialized='view') }}

with register as (
    select
        register.*,
        {{ classing_day('register', 'period') }} as classed_on
    from {{ ref('int_requests__electricity_rows') }} as register
    cross join {{ ref('stg_input__period') }} as period
),

held as (
    select distinct account_id from {{ ref('int_electricity__holds') }}
)

select
    register.row_id as connection_id,
    register.ean,
    'electricity' as commodity,
    register.operator_key,
    register.valid_from,
    register.valid_to,
    register.customer,
    register.supplier,
    profiles.segment,
    profiles.category,
    profiles.category_reason,
    register.capacity as size,
    profiles.capacity_kva as capacity,
    profiles.calculation_kw as calculation_capacity,
    profiles.contracted_kw as contracted_capacity,
    register.grid_level,
    register.group_id,
    register.ean is null or held.account_id is not null as is_held,
    register.source_name,
    register.source_row
from register
left join {{ ref('int_electricity__profiles') }} as profiles
    on register.profile_key = profiles.profile_key and {{ in_force('profiles', 'register.classed_on') }}
left join held on register.ean = held.account_id
