-- Reactive energy per connection, holder and month, joined links together, at operators that have a rate for it.
--
-- Rule electricity.reactive: E 3.9 (2026: 3.17)
-- Grain: one row per connection, holder and month at an operator with reactive rates.

with months as (
    select
        register.ean,
        register.holder,
        register.operator_key,
        meters.month,
        register.is_production_only,
        max_by(register.row_id, meters.first_day) as row_id,
        max_by(meters.category, meters.first_day) as category,
        max_by(coalesce(register.grid_level, meters.category), meters.first_day) as grid_level,
        max(meters.capacity_kva) as capacity_kva,
        min(meters.first_day) as first_day,
        max(meters.last_day) as last_day,
        bool_or(meters.quarters_missing > 0 or meters.is_in_doubt or meters.rests_on_invoice) as is_incomplete,
        {% for name in ['kwh', 'feed_in_kwh', 'inductive_kvarh', 'capacitive_kvarh'] %}
        cast(coalesce(sum(meters.{{ name }}), 0) as decimal(18, 3)) as {{ name }},
        {% endfor %}
        count(meters.inductive_kvarh) + count(meters.capacitive_kvarh) > 0 as is_measured
    from {{ ref('int_electricity__meter_usage') }} as meters
    inner join {{ ref('int_electricity__metered_register') }} as register
        on case when meters.is_link then meters.contract_row_id else meters.row_id end = register.row_id
    where
        meters.is_billed
        and meters.segment = 'large'
        -- This only spares the work where there can be no rate. The pricing decides whether there is one.
        and meters.operator_key in (
            select tariffs.operator_key from {{ ref('int_reference__tariffs') }} as tariffs
            where tariffs.component = 'reactive'
        )
    group by all
),

allowed as (
    select
        months.*,
        levels.reactive_class,
        terms.impossible_load_factor,
        levels.is_weighted as is_on_national_grid,
        {{ exact([
            ('months.kwh + case when months.is_production_only then months.feed_in_kwh else 0 end', 3),
            ("case when not months.is_production_only then terms.reactive_free_ratio"
            ~ " when levels.reactive_class = 'below-MS' then terms.reactive_producer_ratio_ls"
            ~ " else terms.reactive_producer_ratio_ms end", 8),
        ], scale=4) }} as free_kvarh
    from months
    inner join {{ ref('electricity_levels') }} as levels on months.grid_level = levels.category
    inner join {{ ref('int_reference__terms') }} as terms
        on months.operator_key = terms.operator_key and {{ in_force('terms', 'months.last_day') }}
)

select
    *,
    -- A consumer pays for all capacitive energy (3.9.1); a producer has the same margin on both sides (3.9.3).
    greatest(inductive_kvarh - free_kvarh, 0)
    + greatest(capacitive_kvarh - case when is_production_only then free_kvarh else 0 end, 0) as billed_kvarh
from allowed
where not (is_production_only and is_on_national_grid)
