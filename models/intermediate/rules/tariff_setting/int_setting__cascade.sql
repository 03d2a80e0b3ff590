-- Each step hands on what the step before brought in. Flows only lead down, so eight steps reach the last level.
--
-- Rule setting.gas_cascade: G 2.35(3-5) (2026: 2.35(3-5))
-- Rule setting.electricity_cascade: E 3.2, 3.4, 3.6 (2026: 3.2, 3.3, 3.6, 3.7)
-- Grain: one row per pool of dependent costs, to a millionth of a euro.
{% set node = 'operator_key, commodity, year, pool' %}

with flows as (
    select * from {{ ref('int_setting__flows') }}
    where to_pool is not null
),

own as (
    select
        {{ node }},
        cast(sum(amount_eur) as decimal(18, 6)) as amount_eur
    from {{ ref('int_setting__costs') }}
    where cost_type = 'dependent' and problem is null
    group by {{ node }}
),

pools as (
    select {{ node }} from own
    union
    select
        to_operator_key as operator_key,
        commodity,
        year,
        to_pool as pool
    from flows
),

-- What arrives in a pool is booked there, and moves on along each flow.
moves as (
    select
        {{ node }},
        false as moves_on,
        operator_key as to_operator_key,
        pool as to_pool,
        cast(1 as decimal(18, 3)) as quantity,
        cast(1 as decimal(18, 3)) as total_quantity
    from pools
    union all
    select
        operator_key,
        commodity,
        year,
        from_pool as pool,
        true as moves_on,
        to_operator_key,
        to_pool,
        quantity,
        total_quantity
    from flows
),

step_0 as (
    select
        *,
        true as is_new
    from own
),

{% for step in range(1, 9) %}
step_{{ step }} as (
    select
        moves.to_operator_key as operator_key,
        moves.commodity,
        moves.year,
        moves.to_pool as pool,
        {{ exact([('held.amount_eur', 6), ('moves.quantity', 3)], [('moves.total_quantity', 3)], scale=6) }}
            as amount_eur,
        moves.moves_on as is_new
    from step_{{ step - 1 }} as held
    inner join moves
        on
            held.operator_key = moves.operator_key
            and held.commodity = moves.commodity
            and held.year = moves.year
            and held.pool = moves.pool
    where held.is_new or not moves.moves_on
),
{% endfor %}

totals as (
    select
        {{ node }},
        cast(sum(amount_eur) as decimal(18, 6)) as total_eur
    from step_8
    group by {{ node }}
),

passed as (
    select
        operator_key,
        commodity,
        year,
        from_pool as pool,
        sum(quantity) as quantity,
        min(total_quantity) as total_quantity
    from flows
    group by operator_key, commodity, year, from_pool
),

shared as (
    select
        totals.*,
        coalesce(own.amount_eur, 0) as own_eur,
        coalesce(
            {{ exact([('totals.total_eur', 6), ('passed.quantity', 3)], [('passed.total_quantity', 3)], scale=6) }}, 0
        ) as passed_on_eur
    from totals
    {% for rows in ['own', 'passed'] %}
    left join {{ rows }}
        on
            totals.operator_key = {{ rows }}.operator_key
            and totals.commodity = {{ rows }}.commodity
            and totals.year = {{ rows }}.year
            and totals.pool = {{ rows }}.pool
    {% endfor %}
)

select
    *,
    cast(total_eur - passed_on_eur as decimal(18, 6)) as kept_eur
from shared
