{{ config(materialized='view') }}

select
    lines.pattern_id,
    lines.commodity,
    lines.operator,
    lines.month,
    lines.first_day,
    lines.last_day,
    lines.rate_component,
    coalesce(lines.connection_type, lines.category) as category,
    lines.band_capacity,
    lines.unusable_places,
    'EUR' || case when components.quantity_unit = 'connection' then '' else '/' || components.quantity_unit end
    || case
        when components.time_basis = 'once' then ''
        when components.time_basis = 'week' then '/week'
        when components.component = 'peak_month' then '/month'
        else '/year'
    end as usual_unit
from {{ ref('int_billing__lines') }} as lines
inner join {{ ref('components') }} as components
    on lines.commodity = components.commodity and lines.rate_component = components.component
where lines.rate is null
