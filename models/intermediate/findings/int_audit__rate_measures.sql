{{ config(materialized='view') }}

-- Floats are fine here: these values are only held against plausible ranges.
with rates as (
    select
        tariffs.*,
        units.quantity_unit,
        cast(tariffs.rate as double) * case units.time_unit
            when 'month' then 12 when 'week' then 52 when 'day' then 365 else 1
        end as yearly_rate,
        coalesce(tariffs.input_place || ': ', '') || tariffs.operator || ' ' || tariffs.component || ' '
        || tariffs.category || ' from ' || {{ as_text('tariffs.valid_from') }} as label
    from {{ ref('int_reference__tariffs') }} as tariffs
    inner join {{ ref('units') }} as units on tariffs.unit = units.unit
    where tariffs.rate is not null
),

-- A row for a segment is held against the rows for that segment's categories, and the other way round.
segments as (
    select
        rates.*,
        case
            when {{ matches('category_key', '^([13]x|small)') }} then 'small'
            when commodity = 'electricity' then 'large'
        end as segment
    from rates
),

changes as (
    select
        rates.is_input,
        rates.label,
        min_by(
            rates.yearly_rate / nullif(earlier.yearly_rate, 0),
            abs(ln(nullif(rates.yearly_rate, 0) / nullif(earlier.yearly_rate, 0)))
        ) as ratio
    from segments as rates
    inner join segments as earlier
        on
            rates.operator_key = earlier.operator_key
            and rates.commodity = earlier.commodity
            and rates.component = earlier.component
    where
        (
            rates.category_key = earlier.category_key
            or (rates.segment = earlier.segment and rates.segment in (rates.category_key, earlier.category_key))
        )
        and coalesce(
            greatest(rates.capacity_above, earlier.capacity_above)
            < least(rates.capacity_up_to, earlier.capacity_up_to),
            true
        )
        and (
            ({{ in_force('earlier', add_days('rates.valid_from', -1)) }} and (rates.is_input or not earlier.is_input))
            or ({{ in_force('earlier', 'rates.valid_from') }} and rates.is_input and not earlier.is_input)
        )
    group by rates.is_input, rates.label
),

parameters as (
    select * from {{ ref('int_reference__parameter_rows') }}
    where not is_faulty
)

select
    case when is_input then 'rate_change' else 'shipped_rate_change' end as check_id,
    label,
    ratio as value
from changes
union all
select
    case when quantity_unit in ('kWh', 'kvarh') then 'energy_rate' else 'capacity_rate' end as check_id,
    label,
    yearly_rate as value
from rates
where quantity_unit in ('kWh', 'kvarh', 'kW', 'm3h')
union all
select
    'parameter_change' as check_id,
    given.input_place || ': ' || given.name as label,
    cast(given.value as double) / nullif(cast(legal.value as double), 0) as value
from parameters as given
inner join {{ ref('legal_parameters') }} as legal
    on given.name = legal.name and {{ in_force('legal', 'given.valid_from') }}
where given.input_place is not null and legal.unit not in ('flag', 'discount')
union all
select
    'carrier_shares' as check_id,
    commodity || ' ' || pool as label,
    sum(share) as value
from {{ ref('cost_carriers') }}
group by commodity, pool, valid_from
union all
select
    'vat_rate' as check_id,
    vat_class || ' from ' || {{ as_text('valid_from') }} as label,
    vat_rate as value
from {{ ref('vat_rates') }}
union all
select
    'small_monthly_charge' as check_id,
    operator || ' ' || commodity || ' ' || category as label,
    max(amount_eur) as value
from (
    select
        operator,
        commodity,
        category,
        pattern_id,
        month,
        sum(amount_eur) as amount_eur
    from {{ ref('int_billing__lines') }}
    where segment = 'small' and rule_id not like 'works.%'
    group by all
) as months
group by operator, commodity, category
