{{ config(materialized='view') }}

with suspects as (
    {% for commodity, singles, start in [
        ('electricity', ref('int_readings__electricity_quarter_hours'), 'quarter_number * 900'),
        ('gas', ref('int_readings__gas_hours'), 'hour_number * 3600'),
    ] %}
    select
        '{{ commodity }}' as commodity,
        ean,
        {{ start }} as start_second,
        is_usable,
        source_id,
        source_row,
        rival_source_id,
        rival_source_row
    from {{ singles }}
    where rival_source_id is not null or not is_usable
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    suspects.*,
    case when suspects.commodity = 'gas' then hours.gas_day else hours.day end as day
from suspects
inner join {{ ref('int_calendar__hours') }} as hours on {{ int_div('suspects.start_second', 3600) }} = hours.hour_number
