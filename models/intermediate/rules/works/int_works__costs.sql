-- An estimate lists its costs under the prescribed headings.
--
-- Rule works.quote: E 2.1.6-7, 2.3.3a-b, 2.3.4; G 2.8, 2.10-12 (2026: E 2.3, 2.9-10; G 2.8-12)
-- Grain: one row per cost in an estimate, under its prescribed heading.
{{ config(materialized='view') }}

with works as (
    select
        work_id,
        min(commodity) as commodity,
        min(kind) as kind,
        bool_or(tendered) as is_tendered
    from {{ ref('stg_works__works') }}
    group by work_id
),

headed as (
    select
        costs.*,
        works.kind,
        headings.heading as known_heading,
        headings.position,
        {{ place('costs') }} || ', column ' || case
            when costs.is_faulty then null
            when works.work_id is null then 'work_id: it has no row in connection_works; add one'
            when headings.heading is null then 'heading: it is not a heading of this quote; docs/works.md lists them'
            when headings.is_short_form and works.kind not in ('removal', 'switch_off', 'switch_on')
                then 'heading: only removal and switching may use it; split the cost'
            when works.is_tendered and works.commodity = 'electricity' and not headings.is_labour
                then 'heading: tendered work pays for hours only; remove the row'
        end || '.' as problem
    from {{ ref('stg_works__costs') }} as costs
    left join works on costs.work_id = works.work_id
    left join {{ ref('quote_headings') }} as headings
        on works.commodity = headings.commodity and lower(costs.heading) in (headings.heading, headings.dutch_term)
)

select
    work_id,
    known_heading as heading,
    position,
    description,
    coalesce(quantity, 1) as quantity,
    unit,
    unit_cost_eur,
    is_faulty,
    problem,
    {{ place('headed') }} as input_place,
    work_id || ': ' || known_heading || ' '
    || {{ as_text('row_number() over (partition by work_id, known_heading order by row_id)') }} as line_ref
from headed
