-- A typical customer has its category's mean volumes. The rate before is that of the last day of the year before.
{% set scope = ['operator_key', 'commodity', 'year'] %}

with volumes as (
    select
        {{ scope | join(', ') }},
        customer_category,
        category,
        component,
        cast(sum(volume) as decimal(18, 6)) as volume
    from {{ ref('int_setting__paying_volumes') }}
    group by all
),

connections as (
    select
        {{ scope | join(', ') }},
        category,
        cast(sum(quantity) as decimal(18, 6)) as connection_count
    from {{ ref('int_setting__volumes') }}
    where carrier = 'connections'
    group by all
),

sheet as (
    select
        {% for name in scope %}
        tariffs.{{ name }},
        {% endfor %}
        coalesce(volumes.customer_category, tariffs.category) as category,
        tariffs.category as pool,
        tariffs.component,
        tariffs.rate,
        tariffs.unit,
        connections.connection_count,
        {{ exact([('volumes.volume', 6)], [('connections.connection_count', 6)], scale=4) }} as typical_quantity
    from {{ ref('int_setting__tariffs') }} as tariffs
    left join volumes
        on
            tariffs.category = volumes.category
            {% for name in scope + ['component'] %}
            and tariffs.{{ name }} = volumes.{{ name }}
            {% endfor %}
    left join connections
        on
            volumes.customer_category = connections.category
            {% for name in scope %}
            and volumes.{{ name }} = connections.{{ name }}
            {% endfor %}
),

-- Where no rate was given or shipped, the one derived for that year stands in.
known as (
    {% set columns = 'operator_key, commodity, component, valid_from, valid_to, rate, unit' %}
    select
        {{ columns }},
        category_key,
        precedence,
        source
    from {{ ref('int_billing__billable_tariffs') }}
    where capacity_above is null and capacity_up_to is null
    union all
    select
        {{ columns }},
        lower(category) as category_key,
        0 as precedence,
        'Derived from the costs of ' || {{ as_text('year') }} as source
    from {{ ref('int_setting__tariffs') }}
),

fitting as (
    select
        sheet.*,
        known.source as previous_source,
        case
            when known.unit = sheet.unit then known.rate
            when replace(known.unit, '/month', '/year') = sheet.unit then cast(known.rate * 12 as decimal(18, 8))
            when replace(known.unit, '/day', '/year') = sheet.unit
                then {{ exact([('known.rate', 8), days_in_year('sheet.year - 1')], scale=8) }}
        end as fitting_rate,
        rank() over (
            partition by sheet.operator_key, sheet.commodity, sheet.year, sheet.category, sheet.pool, sheet.component
            order by known.precedence desc, known.category_key = lower(sheet.category) desc
        ) as place
    from sheet
    left join {{ ref('int_reference__categories') }} as categories
        on
            sheet.commodity = categories.commodity
            and sheet.category = categories.category
            and {{ in_force('categories', 'make_date(sheet.year, 1, 1)') }}
    left join known
        on
            sheet.operator_key = known.operator_key
            and sheet.commodity = known.commodity
            and sheet.component = known.component
            and known.category_key in (lower(sheet.category), categories.segment)
            and {{ in_force('known', 'make_date(sheet.year - 1, 12, 31)') }}
),

compared as (
    select
        {{ scope | join(', ') }},
        category,
        pool,
        component,
        rate,
        unit,
        connection_count,
        typical_quantity,
        case when count(fitting_rate) = count(*) and min(fitting_rate) = max(fitting_rate) then min(fitting_rate) end
            as previous_rate,
        min(previous_source) as previous_source
    from fitting
    where place = 1
    group by all
)

select
    operators.operator,
    compared.commodity,
    compared.year,
    compared.category,
    compared.component,
    compared.pool,
    cast(compared.rate as decimal(18, 4)) as rate,
    compared.unit,
    compared.previous_rate,
    case when compared.previous_rate is not null then compared.previous_source end as previous_source,
    {{ exact([('compared.rate - compared.previous_rate', 8), '100'], [('compared.previous_rate', 8)], scale=1) }}
        as change_percent,
    compared.connection_count,
    compared.typical_quantity,
    {{ exact([('compared.typical_quantity', 4), ('compared.rate', 8)]) }} as typical_eur,
    {{ exact([('compared.typical_quantity', 4), ('compared.previous_rate', 8)]) }} as previous_typical_eur
from compared
left join {{ ref('int_reference__operators') }} as operators on compared.operator_key = operators.operator_key
