-- The segment and category of a connection. Connections that are alike in all that counts are classed once.
--
-- Rule electricity.small_category: E 3.7.13a (2026: 3.11, annex 6)
-- Rule electricity.large_category: E 3.7.1-3, 3.2.4 (2026: 3.8, 3.2)
-- Rule electricity.multiple_links: E 2.1.4, 3.1.3, 3.3.3 (2026: 2.2(3), 3.1, 3.5)
-- Grain: one row per class of electricity connection and period, with its segment and category.

with classes as (
    select distinct
        class_key,
        operator_key,
        capacity,
        is_switched,
        has_circuit_breaker,
        is_metered,
        is_production_only,
        grid_level,
        stated_category,
        contracted_kw,
        lamp_posts,
        group_id is not null as is_group_member
    from {{ ref('int_electricity__register_rows') }}
),

sized as (
    select
        classes.*,
        terms.valid_from,
        terms.valid_to,
        terms.kva_per_ampere,
        terms.kva_per_ampere_single_phase,
        terms.ls_limit_kw,
        terms.ms_ls_limit_kw,
        terms.ms_limit_kw,
        terms.classed_by_grid_level = 1 as is_classed_by_level,
        classes.capacity like '1x%' as is_single_phase,
        -- A string of lamp posts is one connection, classed on its sum (3.3.3).
        cast(classes.contracted_kw * coalesce(classes.lamp_posts, 1) as decimal(18, 3)) as total_contracted_kw,
        cast(coalesce(classes.lamp_posts, 1) * case
            when classes.lamp_posts is not null and classes.contracted_kw is not null then classes.contracted_kw
            when classes.capacity like '% kVA' then cast(replace(classes.capacity, ' kVA', '') as decimal(18, 3))
            else
                cast(regexp_extract(classes.capacity, 'x([0-9]+)A', 1) as decimal(4, 0)) * cast(case
                    when classes.capacity like '1x%' then terms.kva_per_ampere_single_phase else terms.kva_per_ampere
                end as decimal(14, 8))
        end as decimal(18, 4)) as nominal_kva
    from classes
    inner join {{ ref('int_reference__terms') }} as terms on classes.operator_key = terms.operator_key
),

-- Each limit of 3.7.13a is an upper limit, so the smallest category that fits is the connection's.
small as (
    select
        sized.class_key,
        sized.valid_from,
        min_by(categories.category, categories.calculation_kw) as category,
        min(categories.calculation_kw) as calculation_kw
    from sized
    inner join {{ ref('electricity_small_categories') }} as categories
        on {{ in_force('categories', 'sized.valid_from') }}
    where
        case
            when sized.stated_category is not null then sized.stated_category = categories.category
            when categories.is_switched_only and not sized.is_switched then false
            when sized.is_single_phase and (sized.lamp_posts is null or categories.three_phase_up_to_a is null)
                then sized.nominal_kva <= categories.single_phase_up_to_a * sized.kva_per_ampere_single_phase
            when
                sized.has_circuit_breaker
                then sized.nominal_kva <= categories.with_breaker_up_to_a * sized.kva_per_ampere
            else sized.nominal_kva <= categories.three_phase_up_to_a * sized.kva_per_ampere
        end
    group by sized.class_key, sized.valid_from
),

classed as (
    select
        sized.*,
        small.calculation_kw,
        small.category as small_category,
        case
            when sized.stated_category is not null then 'stated'
            when small.category is not null then 'capacity'
            when sized.is_classed_by_level or sized.total_contracted_kw is null then 'level'
            when sized.total_contracted_kw <= sized.ls_limit_kw then 'LS'
            when sized.total_contracted_kw <= sized.ms_ls_limit_kw then 'MS/LS'
            when sized.total_contracted_kw <= sized.ms_limit_kw then 'MS'
            else 'above'
        end as basis
    from sized
    left join small on sized.class_key = small.class_key and sized.valid_from = small.valid_from
)

select
    classed.class_key,
    classed.operator_key,
    classed.valid_from,
    classed.valid_to,
    classed.is_metered,
    classed.is_production_only,
    classed.calculation_kw,
    classed.total_contracted_kw as contracted_kw,
    cast(coalesce(own_table.value, classed.nominal_kva) as decimal(18, 4)) as capacity_kva,
    case
        when classed.small_category is not null then 'small'
        when classed.capacity is not null then 'large'
    end as segment,
    case
        when classed.capacity is null then null
        when classed.basis = 'stated' then classed.stated_category
        when classed.basis = 'capacity' then classed.small_category
        when classed.basis = 'level' then classed.grid_level
        when classed.basis = 'above' then nullif(nullif(classed.grid_level, 'LS'), 'MS/LS')
        else classed.basis
    end as category,
    case classed.basis
        when 'stated' then 'The register states the category'
        when 'capacity' then 'The smallest category that ' || classed.capacity || ' fits in'
        when 'level' then 'The grid level'
        when 'above' then 'The grid level, as the contract is above ' || {{ plain('classed.ms_limit_kw') }} || ' kW'
        else
            'The contract of ' || {{ plain('classed.total_contracted_kw') }} || ' kW is within the limit of '
            || {{ plain(
                "case classed.basis when 'LS' then classed.ls_limit_kw when 'MS/LS' then classed.ms_ls_limit_kw"
                ~ " else classed.ms_limit_kw end"
            ) }}
            || ' kW'
    end as category_reason
from classed
inner join {{ ref('int_reference__operators') }} as operators on classed.operator_key = operators.operator_key
left join {{ ref('int_reference__parameters') }} as own_table
    on
        operators.terms_key = own_table.terms_key
        and classed.valid_from = own_table.valid_from
        and own_table.name = 'kva_of_' || lower(classed.capacity)
        and classed.lamp_posts is null
