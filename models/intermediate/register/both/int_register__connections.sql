{{ config(materialized='view') }}

with held as (
    {% for commodity, holds in [('electricity', ref('int_electricity__holds')), ('gas', ref('int_gas__holds'))] %}
    select distinct
        '{{ commodity }}' as commodity,
        account_id
    from {{ holds }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
),

electricity as (
    select
        register.*,
        {{ classing_day('register', 'period') }} as classed_on
    from {{ ref('int_electricity__register_rows') }} as register
    cross join {{ ref('stg_input__period') }} as period
)

select
    register.row_id,
    register.ean,
    'electricity' as commodity,
    register.operator_key,
    register.valid_from,
    register.valid_to,
    register.customer,
    register.customer_id,
    register.supplier,
    register.address,
    register.cost_centre,
    classes.segment,
    classes.category,
    classes.category_reason,
    register.capacity as size,
    classes.capacity_kva as capacity,
    classes.calculation_kw as calculation_capacity,
    classes.contracted_kw as contracted_capacity,
    register.grid_level,
    register.group_id,
    register.ean is null or held.account_id is not null as is_held,
    register.source_name,
    register.source_row
from electricity as register
left join {{ ref('int_electricity__classes') }} as classes
    on register.class_key = classes.class_key and {{ in_force('classes', 'register.classed_on') }}
left join held on register.ean = held.account_id and held.commodity = 'electricity'
union all
select
    links.row_id,
    links.ean,
    'gas' as commodity,
    links.operator_key,
    links.valid_from,
    links.valid_to,
    links.customer,
    links.customer_id,
    links.supplier,
    links.address,
    links.cost_centre,
    classes.segment,
    classes.category,
    classes.category_reason,
    links.meter_type as size,
    classes.capacity_m3h as capacity,
    classes.calculation_m3h as calculation_capacity,
    classes.contracted_m3h as contracted_capacity,
    links.grid_level,
    cast(null as string) as group_id,
    links.ean is null or held.account_id is not null as is_held,
    links.source_name,
    links.source_row
from {{ ref('int_gas__links') }} as links
cross join {{ ref('stg_input__period') }} as period
left join {{ ref('int_gas__classes') }} as classes
    on links.class_key = classes.class_key and {{ in_force('classes', classing_day('links', 'period')) }}
left join held on links.ean = held.account_id and held.commodity = 'gas'
where links.link_id is null
