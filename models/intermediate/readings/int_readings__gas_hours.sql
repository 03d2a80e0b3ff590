-- Settles revisions and duplicates.
{{ config(
    materialized=kept_between_builds(),
    incremental_strategy='append',
    pre_hook="{{ forget_unwanted(ref('int_readings__gas_details'), ['ean', 'part_id', 'version']) }}"
) }}

with pending as (
    {{ pending_readings(
        ref('int_readings__gas_details'), ref('stg_readings__gas'), ref('int_readings__gas_hour_calendar')
    ) }}
),

usable as (
    select * from pending
    where part_id != {{ stray_part() }}
),

settled as (
    {{ settled_readings('usable', 'ean, hour_number', 'litres') }}
)

{% for readings in ['settled', 'pending'] %}
select
    ean,
    part_id,
    version,
    hour_number,
    litres,
    source_id,
    source_row,
    {{ 'true' if loop.first else 'false' }} as is_usable,
    {{ 'rival_source_id' if loop.first else 'null' }} as rival_source_id,
    {{ 'rival_source_row' if loop.first else 'null' }} as rival_source_row
from {{ readings }}
{{ 'union all' if loop.first else 'where part_id = ' ~ stray_part() }}
{% endfor %}
