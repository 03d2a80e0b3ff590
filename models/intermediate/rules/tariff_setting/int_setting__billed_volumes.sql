-- Volumes as they are billed, for whole billed years that have costs. They are taken before pricing, which needs the
-- rates that are derived from them.
--
-- Rule setting.gas_capacity: G 2.25, 2.31, 2.35 (2026: 2.25, 2.31, 2.35)
-- Rule setting.electricity_carriers: E 3.7.5-13a (2026: 3.9-3.11)
-- Grain: one row per operator, year, category and carrier.

with years as (
    select distinct
        costs.operator_key,
        costs.commodity,
        costs.year
    from {{ ref('int_setting__costs') }} as costs
    inner join {{ ref('stg_input__period') }} as period
        on make_date(costs.year, 1, 1) >= period.first_day and make_date(costs.year, 12, 31) <= period.last_day
),

items as (
    select
        items.*,
        years.year
    from {{ ref('int_billing__items') }} as items
    inner join years
        on
            items.operator_key = years.operator_key
            and items.commodity = years.commodity
            and year(items.month) = years.year
    inner join {{ ref('int_reference__terms') }} as terms
        on items.operator_key = terms.operator_key and {{ in_force('terms', 'items.last_day') }}
    where
        items.segment != 'transmission' and items.quantity is not null
        -- LS that may pay one kWh rate or two counts as paying one only if that is all the operator sets.
        and case
            when items.is_in_total and items.segment = 'large'
                then
                    (items.component = 'energy')
                    = (terms.low_rate_ratio is null and terms.single_rate_ratio is not null)
            else true
        end
),

patterns as (
    select
        pattern_id,
        count(*) as account_count
    from {{ ref('int_billing__accounts') }}
    where pattern_id in (select items.pattern_id from items)
    group by pattern_id
),

carried as (
    select
        items.*,
        patterns.account_count,
        case
            when items.component = 'transport_fixed' then 'connections'
            when items.rate_component = 'contracted_capacity_600h' then 'contracted_600h'
            when items.component in ('contracted_capacity', 'overrun') then 'contracted'
            when items.component = 'capacity' then 'calculation'
            when items.component in ('peak_month', 'peak_week') or {{ is_energy('items.component') }}
                then items.component
        end as carrier,
        case
            when {{ is_energy('items.component') }} or items.component = 'peak_week' then 1
            else {{ day_count('items.first_day', 'items.last_day') }}
        end as days,
        case
            when {{ is_energy('items.component') }} or items.component = 'peak_week' then 1
            when items.component = 'peak_month' then day(last_day(items.month))
            when items.segment = 'small' then {{ days_in_year('items.year') }}
            else 12 * day(last_day(items.month))
        end as whole
    from items
    inner join patterns on items.pattern_id = patterns.pattern_id
)

select
    operator_key,
    commodity,
    year,
    category,
    carrier,
    cast(sum({{ exact(
        [('quantity', 4), 'account_count', 'days', 'coalesce(share_numerator, 1)'],
        ['whole', 'coalesce(share_denominator, 1)'],
        scale=6
    ) }}) as decimal(18, 6)) as quantity
from carried
where carrier is not null
group by operator_key, commodity, year, category, carrier
