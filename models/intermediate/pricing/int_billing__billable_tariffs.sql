-- Every rate that can be billed, with the measures by which it is judged. Floats only serve those measures.
--
-- Rule general.plausibility: no article
-- Grain: one row per tariff row, and per derived rate of an operator that bills those.
{% set columns = 'operator_key, commodity, component, category, valid_from, valid_to, rate, unit' %}

with derived as (
    select tariffs.*
    from {{ ref('int_setting__tariffs') }} as tariffs
    inner join {{ ref('int_reference__terms') }} as terms
        on tariffs.operator_key = terms.operator_key and {{ in_force('terms', 'tariffs.valid_from') }}
    where terms.bill_derived_tariffs = 1
),

offered as (
    select
        {{ columns }},
        precedence,
        category_key,
        capacity_above,
        capacity_up_to,
        source,
        evidence,
        input_place
    from {{ ref('int_reference__tariffs') }}
    union all
    -- Derived rates win over the input's tariffs, and yield to a scenario's.
    select
        {{ columns }},
        3 as precedence,
        lower(category) as category_key,
        null as capacity_above,
        null as capacity_up_to,
        'Derived from the costs of ' || {{ as_text('year') }} as source,
        'see fct_cost_allocation' as evidence,
        null as input_place
    from derived
),

tariffs as (
    select
        offered.*,
        {{ key_of([
            'offered.operator_key', 'offered.commodity', 'offered.component', 'offered.category_key',
            'offered.capacity_above', 'offered.capacity_up_to', 'offered.valid_from', 'offered.precedence',
            'offered.rate', 'offered.unit'
        ]) }} as tariff_key,
        offered.precedence > 1 as is_input,
        {{ rate_measures('offered.rate', 'units') }},
        case
            when {{ matches('offered.category_key', '^([13]x|small|g6-|g(10|16|25)$)') }} then 'small'
            when offered.commodity = 'electricity' then 'large'
        end as segment
    from offered
    left join {{ ref('units') }} as units on offered.unit = units.unit
),

connected as (
    {% for commodity, classes in [('electricity', ref('int_electricity__classes')), ('gas', ref('int_gas__classes'))] %}
    select distinct
        '{{ commodity }}' as commodity,
        operator_key,
        segment,
        {{ category_key('category') }} as category_key
    from {{ classes }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
),

-- The categories that a row for a segment prices: those that have connections, and no given row of their own.
covered as (
    select
        tariffs.tariff_key,
        connected.category_key
    from tariffs
    inner join connected
        on
            tariffs.operator_key = connected.operator_key
            and tariffs.commodity = connected.commodity
            and tariffs.category_key = connected.segment
    where
        tariffs.is_input and not exists (
            select 1 from tariffs as own
            where
                own.operator_key = tariffs.operator_key and own.commodity = tariffs.commodity
                and own.component = tariffs.component and own.category_key = connected.category_key
                and own.precedence >= tariffs.precedence and {{ in_force('own', 'tariffs.valid_from') }}
        )
    group by tariffs.tariff_key, connected.category_key
),

-- A row for a segment is held against the rows for that segment's categories, and the other way round.
by_category as (
    select
        tariffs.tariff_key,
        earlier.category_key,
        min_by(
            tariffs.yearly_rate / nullif(earlier.yearly_rate, 0),
            abs(ln(nullif(tariffs.yearly_rate, 0) / nullif(earlier.yearly_rate, 0)))
        ) as ratio
    from tariffs
    inner join tariffs as earlier
        on
            tariffs.operator_key = earlier.operator_key
            and tariffs.commodity = earlier.commodity
            and tariffs.component = earlier.component
    where
        (
            tariffs.category_key = earlier.category_key
            or (tariffs.segment = earlier.segment and tariffs.segment in (tariffs.category_key, earlier.category_key))
        )
        and coalesce(
            greatest(tariffs.capacity_above, earlier.capacity_above)
            < least(tariffs.capacity_up_to, earlier.capacity_up_to),
            true
        )
        and (
            (
                {{ in_force('earlier', add_days('tariffs.valid_from', -1)) }}
                and (tariffs.is_input or not earlier.is_input)
            )
            or ({{ in_force('earlier', 'tariffs.valid_from') }} and tariffs.is_input and not earlier.is_input)
        )
    group by tariffs.tariff_key, earlier.category_key
),

-- Of the categories that it prices, the one that changes most counts. Without any, the nearest row does.
changes as (
    select
        by_category.tariff_key,
        coalesce(
            max_by(by_category.ratio, case when covered.tariff_key is not null then abs(ln(by_category.ratio)) end),
            min_by(by_category.ratio, abs(ln(by_category.ratio)))
        ) as ratio
    from by_category
    left join covered
        on by_category.tariff_key = covered.tariff_key and by_category.category_key = covered.category_key
    where by_category.ratio > 0
    group by by_category.tariff_key
),

limits as (
    select
        tariffs.tariff_key,
        min(limits.highest) as highest
    from tariffs
    inner join {{ ref('rate_limits') }} as limits on tariffs.component = limits.component
    where
        coalesce(limits.commodity, tariffs.commodity) = tariffs.commodity
        and (limits.category is null or lower(limits.category) in (tariffs.category_key, tariffs.segment))
        and (limits.capacity_below is null or coalesce(tariffs.capacity_above, 0) < limits.capacity_below)
    group by tariffs.tariff_key
),

measured as (
    select
        tariffs.*,
        case when not tariffs.is_input then changes.ratio end as shipped_rate_change,
        case when tariffs.is_input then changes.ratio end as rate_change,
        tariffs.yearly_rate / limits.highest as rate_limit
    from tariffs
    left join changes on tariffs.tariff_key = changes.tariff_key
    left join limits on tariffs.tariff_key = limits.tariff_key
)

select
    *,
    'The rate of ' || {{ plain('rate') }} || ' ' || unit || ' for ' || component || ' ' || category || ' at '
    || operator_key || ' fails the check ' || case
        {% for check in ['rate_change', 'energy_rate', 'capacity_rate', 'rate_limit'] %}
        when {{ fails_check(check, check) }} then '{{ check }}'
        {% endfor %}
    end as doubt
from measured
