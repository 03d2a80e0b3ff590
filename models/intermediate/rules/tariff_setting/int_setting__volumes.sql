-- The volumes that carry the costs: forecasts, or else what was billed.
--
-- Rule setting.gas_capacity: G 2.25, 2.31, 2.35 (2026: 2.25, 2.31, 2.35)
-- Rule setting.electricity_carriers: E 3.7.5-13a (2026: 3.9-3.11)
-- Grain: one row per forecast volume, and per billed one of a category without forecasts.

with categories as (
    select * from {{ ref('int_reference__categories') }}
),

given as (
    {{ overridden(ref('stg_setting__volume_forecasts'), 'category, carrier') }}
),

forecasts as (
    select
        given.*,
        categories.segment,
        categories.calculation_capacity
    from given
    inner join categories
        on
            given.commodity = categories.commodity
            and given.category = categories.category
            and {{ in_force('categories', 'make_date(given.year, 1, 1)') }}
    where not given.is_faulty
),

volumes as (
    select
        operator_key,
        commodity,
        year,
        segment,
        category,
        carrier,
        cast(quantity as decimal(18, 6)) as quantity,
        'forecast' as origin
    from forecasts
    union all
    select
        operator_key,
        commodity,
        year,
        segment,
        category,
        'calculation' as carrier,
        {{ exact([('quantity', 4), ('calculation_capacity', 2)], scale=6) }} as quantity,
        'forecast' as origin
    from forecasts
    where carrier = 'connections' and calculation_capacity is not null
    union all
    select
        billed.operator_key,
        billed.commodity,
        billed.year,
        categories.segment,
        billed.category,
        billed.carrier,
        billed.quantity,
        'billed' as origin
    from {{ ref('int_setting__billed_volumes') }} as billed
    inner join categories
        on
            billed.commodity = categories.commodity
            and billed.category = categories.category
            and {{ in_force('categories', 'make_date(billed.year, 1, 1)') }}
    where not exists (
        select 1 from forecasts
        where
            forecasts.operator_key = billed.operator_key
            and forecasts.commodity = billed.commodity
            and forecasts.year = billed.year
            and (forecasts.category = billed.category or forecasts.category = categories.segment)
    )
),

-- Costs cascade and are pooled between operators, so one faulty row leaves its whole commodity and year without rates.
doubts as (
    {% for rows, is_faulty in [
        (ref('int_setting__costs'), 'problem is not null'),
        (ref('int_setting__allowed_revenues'), 'problem is not null'),
        (ref('int_setting__given_flows'), "code = 'invalid_value'"),
        ('given', 'is_faulty or not exists (select 1 from forecasts where forecasts.row_id = given.row_id)'),
    ] %}
    select
        commodity,
        year
    from {{ rows }}
    where {{ is_faulty }}
    {{ 'union' if not loop.last }}
    {% endfor %}
)

select * from volumes
where not exists (
    select 1 from doubts
    where
        coalesce(doubts.commodity, volumes.commodity) = volumes.commodity
        and coalesce(doubts.year, volumes.year) = volumes.year
)
