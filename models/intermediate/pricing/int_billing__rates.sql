-- Finds the rate of each kind of item: of the tariff rows that fit, the most specific one of the highest precedence.
--
-- Rule general.lines: E 1.3.1; G 1.3 (2026: E 1.3; G 1.3)
-- Rule general.vat: Wet op de omzetbelasting 1968 6(1), 9 (2026: 6(1), 9)
-- Rule general.network_total: no article
-- Rule general.habits: no article
-- Grain: one row per kind of item and period, with the rate that applies.
{% set kind = ['commodity', 'operator_key', 'component', 'segment', 'category', 'connection_type', 'band_capacity'] %}

with needs as (
    select distinct
        month,
        commodity,
        operator_key,
        coalesce(rate_component, component) as component,
        segment,
        category,
        connection_type,
        band_capacity,
        case when rate_day < month then rate_day end as earlier_day
    from {{ ref('int_billing__items') }}
),

-- An item that is priced as of an earlier month looks up that one day; the others every period of their month.
days as (
    select distinct
        {{ kind | join(', ') }},
        {{ key_of(kind) }} as rate_key,
        coalesce(needs.earlier_day, periods.first_day) as period_start
    from needs
    inner join {{ ref('int_reference__periods') }} as periods on needs.month = periods.month and periods.is_billed
),

dated as (
    select
        days.*,
        {{ month_start('days.period_start') }} as month,
        {{ add_months('days.period_start', '12 * coalesce(terms.rate_years_ahead, 0)') }} as tariff_day,
        -- A quote is an offer, so it gets no estimates.
        case when days.segment != 'works' then terms.estimate_percent end as estimate_percent,
        case when days.segment != 'small' then terms.monthly_rate_decimals end as monthly_rate_decimals,
        derived.base_component,
        derived.base_category,
        derived.less_category,
        derived.numerator,
        derived.denominator,
        derived.unit as derived_unit,
        derived.source as derived_source
    from days
    left join {{ ref('int_reference__terms') }} as terms
        on days.operator_key = terms.operator_key and {{ in_force('terms', 'days.period_start') }}
    left join {{ ref('derived_rates') }} as derived
        on
            days.commodity = derived.commodity
            and days.component = derived.component
            and {{ in_force('derived', 'days.period_start') }}
),

-- Besides its own rate, a derived component looks up the rates that it is derived from.
lookups as (
    {% for role, component, category in [
        ('own', 'component', 'category'),
        ('base', 'base_component', 'coalesce(base_category, category)'),
        ('less', 'case when less_category is not null then base_component end', 'less_category'),
    ] %}
    select
        '{{ role }}' as role,
        rate_key,
        period_start,
        tariff_day,
        estimate_percent,
        commodity,
        operator_key,
        segment,
        band_capacity,
        {{ component }},
        {{ category_key(category) }} as category_key,
        {{ category_key('connection_type') }} as type_key
    from dated
    where {{ component }} is not null
    {{ 'union all' if not loop.last }}
    {% endfor %}
),

-- On request, a row that has ended stands in where none is in force. The one that ended last comes first.
fitting as (
    select
        lookups.role,
        lookups.rate_key,
        lookups.period_start,
        least(tariffs.valid_to, lookups.tariff_day) as known_until,
        tariffs.rate,
        tariffs.unit,
        tariffs.source,
        tariffs.evidence,
        tariffs.input_place,
        tariffs.doubt,
        rank() over (
            partition by lookups.role, lookups.rate_key, lookups.period_start
            order by
                least(tariffs.valid_to, lookups.tariff_day) desc,
                tariffs.precedence desc,
                case tariffs.category_key when lookups.type_key then 1 when lookups.segment then 3 else 2 end asc,
                coalesce(tariffs.capacity_above, tariffs.capacity_up_to) is null asc
        ) as place
    from lookups
    inner join {{ ref('int_billing__billable_tariffs') }} as tariffs
        on lookups.operator_key = tariffs.operator_key and lookups.component = tariffs.component
    where
        coalesce(tariffs.commodity, lookups.commodity) = lookups.commodity
        and coalesce(tariffs.category_key, lookups.segment) in (lookups.type_key, lookups.category_key, lookups.segment)
        and (tariffs.capacity_above is null or lookups.band_capacity > tariffs.capacity_above)
        and (tariffs.capacity_up_to is null or lookups.band_capacity <= tariffs.capacity_up_to)
        and tariffs.valid_from <= lookups.tariff_day
        and (lookups.estimate_percent is not null or {{ in_force('tariffs', 'lookups.tariff_day') }})
),

winners as (
    select
        role,
        rate_key,
        period_start,
        case when count(rate) = count(*) and min(rate) = max(rate) and min(unit) = max(unit) then min(rate) end as rate,
        min(known_until) as known_until,
        min(unit) as unit,
        min(source) as source,
        min(evidence) as evidence,
        min(doubt) as doubt,
        {{ listed('input_place') }} as input_places
    from fitting
    where place = 1
    group by role, rate_key, period_start
),

found as (
    select
        {% for name in kind %}
        dated.{{ name }},
        {% endfor %}
        dated.rate_key,
        dated.month,
        dated.period_start,
        dated.tariff_day,
        dated.estimate_percent,
        dated.monthly_rate_decimals,
        coalesce(own.known_until, least(base.known_until, less.known_until)) as known_until,
        case
            when own.role is not null then own.rate
            -- A derived rate needs its bases in the unit that its definition assumes.
            when dated.derived_unit is not null and base.unit not like '%/month' then null
            when dated.less_category is not null and less.unit != base.unit then null
            when dated.less_category is not null then base.rate - less.rate
            else {{ exact([('base.rate', 8), 'dated.numerator'], ['dated.denominator'], scale=4) }}
        end as rate,
        coalesce(own.unit, dated.derived_unit, base.unit) as unit,
        coalesce(own.source, dated.derived_source || ', from ' || base.source) as source,
        coalesce(own.evidence, base.evidence) as evidence,
        case when own.role is not null then own.doubt else coalesce(base.doubt, less.doubt) end as doubt,
        components.part_of,
        case when own.rate is null then nullif(own.input_places, '') end as unusable_places
    from dated
    left join {{ ref('components') }} as components
        on dated.commodity = components.commodity and dated.component = components.component
    {% for role in ['own', 'base', 'less'] %}
    left join winners as {{ role }}
        on
            {{ role }}.role = '{{ role }}'
            and dated.rate_key = {{ role }}.rate_key
            and dated.period_start = {{ role }}.period_start
    {% endfor %}
),

-- A published total, or one kWh rate for all hours, is billed only where none of its parts has as recent a rate.
{% set connection = 'partition by ' ~ kind | reject('eq', 'component') | join(', ') ~ ', period_start, part_of' %}
priced as (
    select
        *,
        coalesce(known_until < tariff_day, false) as is_estimate,
        coalesce(
            max(case when component = part_of then known_until end) over ({{ connection }})
            > max(case when component != part_of then coalesce(known_until, date '1900-01-01') end)
                over ({{ connection }}),
            false
        ) as bills_total,
        {{ key_of([
            'rate', 'unit', 'monthly_rate_decimals', 'case when known_until < tariff_day then estimate_percent end'
        ]) }} as price
    from found
),

changes as (
    select
        *,
        coalesce(price != lag(price) over (partition by rate_key, month order by period_start), true) as is_change
    from priced
),

-- The periods of a month that follow each other at one price make one line.
grouped as (
    select
        *,
        case
            when is_estimate then {{ exact([('rate', 8), ('100 + estimate_percent', 8)], ['100'], scale=8) }}
            else rate
        end as full_rate,
        case when unit like '%/year' and monthly_rate_decimals in (2, 3, 4) then replace(unit, '/year', '/month') end
            as monthly_unit,
        max(case when is_change then period_start end) over (partition by rate_key, month order by period_start)
            as same_price_from
    from changes
)

select
    {% for name in kind %}
    grouped.{{ name }},
    {% endfor %}
    grouped.rate_key,
    grouped.period_start,
    operators.operator,
    grouped.is_estimate,
    grouped.bills_total,
    (grouped.component = grouped.part_of) = grouped.bills_total as is_chosen,
    grouped.doubt,
    cast(case
        when grouped.monthly_unit is null then grouped.full_rate
        {% for decimals in [2, 3, 4] %}
        when grouped.monthly_rate_decimals = {{ decimals }}
            then {{ exact([('grouped.full_rate', 8)], ['12'], scale=decimals) }}
        {% endfor %}
    end as decimal(18, 8)) as rate,
    coalesce(grouped.monthly_unit, grouped.unit) as unit,
    units.quantity_unit,
    case
        when grouped.is_estimate
            then
                'Estimate: the rate of ' || {{ as_text('grouped.known_until') }} || ' plus '
                || {{ plain('grouped.estimate_percent') }} || '%, from ' || grouped.source
        else grouped.source
    end as source,
    case when grouped.is_estimate then 'estimate' else grouped.evidence end as evidence,
    grouped.unusable_places,
    dense_rank() over (order by grouped.rate_key, grouped.same_price_from) as price_id,
    -- A line over several periods takes the lowest, which names a source or a faulty row if any does.
    row_number() over (
        order by
            grouped.rate_key asc, grouped.source asc nulls last, grouped.unusable_places asc nulls last,
            grouped.period_start asc
    ) as rate_id
from grouped
left join {{ ref('int_reference__operators') }} as operators on grouped.operator_key = operators.operator_key
left join {{ ref('units') }} as units on grouped.unit = units.unit
