-- Settles revisions and duplicates. An hourly reading becomes four quarter-hours of the same power.
{{ config(
    materialized=kept_between_builds(),
    incremental_strategy='append',
    pre_hook="{{ forget_unwanted(ref('int_readings__electricity_details'), ['ean', 'part_id', 'version']) }}"
) }}

with pending as (
    {{ pending_readings(
        ref('int_readings__electricity_details'),
        ref('stg_readings__electricity'),
        ref('int_readings__quarter_hour_calendar')
    ) }}
),

{% set quantities = {
    'watts': 'wh', 'feed_in_watts': 'feed_in_wh', 'inductive_var': 'inductive_varh', 'capacitive_var': 'capacitive_varh'
} %}

-- Each quantity is settled on its own: feed-in may have its own file, and a revision may give offtake only.
given as (
    select
        pending.*,
        quantities.quantity,
        case quantities.quantity
            {% for energy in quantities.values() %}
            when {{ loop.index }} then pending.{{ energy }}
            {% endfor %}
        end as energy,
        pending.start_microsecond % (60000000 * cast(coalesce(nullif(pending.minutes, 0), 15) as bigint)) = 0
        and coalesce(pending.minutes, 15) in (15, 60) as is_on_grid
    from pending
    cross join (values (1), (2), (3), (4)) as quantities (quantity)
),

spacing as (
    select
        ean,
        part_id,
        quantity,
        max(quarter_number % 4) = 0 and min(quarter_number) < max(quarter_number) as is_hourly,
        max(quarter_number % 2) = 0 and max(quarter_number % 4) = 2
        and count(distinct quarter_number) >= {{ half_hours_from() }} as is_half_hourly
    from given
    where is_on_grid and energy is not null
    group by all
),

measured as (
    select
        given.*,
        given.is_on_grid and not (spacing.is_half_hourly and given.minutes is null) as is_usable,
        case when coalesce(given.minutes = 60, spacing.is_hourly) then 1 else 4 end as per_hour
    from given
    left join spacing
        on given.ean = spacing.ean and given.part_id = spacing.part_id and given.quantity = spacing.quantity
    where given.energy is not null
),

spread as (
    select
        ean,
        part_id,
        version,
        quantity,
        source_id,
        source_row,
        revision,
        per_hour = 1 as is_hourly,
        energy * per_hour as power,
        {{ each_number('quarter_number', 'quarter_number + case when per_hour = 1 then 3 else 0 end') }}
            as quarter_number
    from measured
    where is_usable
),

settled as (
    {{ settled_readings('spread', 'ean, quarter_number, quantity', 'power') }}
)

select
    ean,
    part_id,
    version,
    quarter_number,
    true as is_usable,
    bool_or(is_hourly and quantity = 1) as is_hourly,
    {% for name in quantities %}
    max(case when quantity = {{ loop.index }} then power end) as {{ name }},
    {% endfor %}
    -- The row of its offtake, unless only another quantity has a rival.
    {% for name in ['source_id', 'source_row', 'rival_source_id'] %}
    min_by({{ name }}, quantity + case when rival_source_id is null then 4 else 0 end) as {{ name }},
    {% endfor %}
    min_by(rival_source_row, quantity + case when rival_source_id is null then 4 else 0 end) as rival_source_row
from settled
group by ean, part_id, version, quarter_number
union all
select distinct
    ean,
    part_id,
    version,
    quarter_number,
    false as is_usable,
    false as is_hourly,
    {% for name in quantities %}
    cast(null as bigint) as {{ name }},
    {% endfor %}
    source_id,
    source_row,
    cast(null as bigint) as rival_source_id,
    cast(null as bigint) as rival_source_row
from measured
where not is_usable
