{{ config(materialized='view') }}

-- A flow leads from a greater height to a lesser one.
select
    'electricity' as commodity,
    category,
    'large' as segment,
    height,
    cast(null as decimal(18, 2)) as calculation_capacity,
    {{ first_legal_day() }} as valid_from,
    cast(null as date) as valid_to
from {{ ref('electricity_levels') }}
union all
select
    'electricity' as commodity,
    category,
    'small' as segment,
    null as height,
    calculation_kw as calculation_capacity,
    valid_from,
    valid_to
from {{ ref('electricity_small_categories') }}
union all
select
    'gas' as commodity,
    category,
    segment,
    null as height,
    calculation_m3h as calculation_capacity,
    valid_from,
    valid_to
from {{ ref('gas_categories') }}
union all
select
    pools.commodity,
    pools.category,
    pools.segment,
    pools.height,
    null as calculation_capacity,
    {{ first_legal_day() }} as valid_from,
    null as valid_to
from (
    values
    ('electricity', 'small', 'small', 0),
    ('electricity', 'large', 'large', null),
    ('gas', 'small', 'small', null),
    ('gas', 'profile', 'profile', null),
    ('gas', 'telemetry', 'telemetry', null),
    ('gas', 'telemetry-LD', 'telemetry', 1),
    ('gas', 'telemetry-HD', 'telemetry', 2),
    ('gas', 'telemetry-EHD', 'telemetry', 3)
) as pools (commodity, category, segment, height)
