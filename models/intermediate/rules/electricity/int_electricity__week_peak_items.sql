-- Under the 600-hour tariff each week pays its peak. It runs from Monday 06:00 to Monday 06:00, and is billed whole in
-- the month in which it ends.
--
-- Rule electricity.600_hours: E 3.7.5a (2026: 3.9)
-- Grain: one item per contract, customer and week.
{{ config(materialized='view') }}
{% set week = 'partition by cases.contract_id, cases.holder, weeks.week_end' %}
{% set thursday = add_days('parts.week_end', -4) %}

-- The parts that a week has in each period. The case and category of its last part count.
with parts as (
    select
        cases.contract_id,
        cases.holder,
        cases.contract_row_id,
        cases.first_day as period_first_day,
        weeks.week_end,
        {{ month_start('weeks.week_end') }} as month,
        greatest({{ month_start('weeks.week_end') }}, {{ add_days('weeks.week_end', -7) }}) as first_day,
        weeks.week_end as last_day,
        {% for name in ['case_id', 'operator_key', 'category'] %}
        max_by(cases.{{ name }}, cases.first_day) over ({{ week }}) as {{ name }},
        {% endfor %}
        max_by(case when not cases.is_group then cases.capacity_kva end, cases.first_day) over ({{ week }})
            as band_capacity,
        bool_or(weeks.quarters_missing > 0 or weeks.is_in_doubt)
            over (partition by cases.contract_id, {{ month_start('weeks.week_end') }}) as is_provisional
    from {{ ref('int_electricity__cases') }} as cases
    inner join {{ ref('int_electricity__contract_weeks') }} as weeks
        on cases.contract_row_id = weeks.contract_row_id and cases.first_day = weeks.first_day
    where cases.is_weekly
),

peaks as (
    select
        parts.*,
        -- An ISO week has the year and number of its Thursday.
        {{ as_text('year(' ~ thursday ~ ')') }} || '-W' || lpad({{ as_text('weekofyear(' ~ thursday ~ ')') }}, 2, '0')
            as week_name,
        peaks.billed_kw,
        peaks.peak_at,
        peaks.peak_value,
        peaks.peak_factor,
        peaks.peak_source_id,
        row_number() over (
            partition by parts.contract_id, parts.holder, parts.week_end
            order by peaks.weighed_kw desc, peaks.peak_at asc
        ) as place
    from parts
    inner join {{ ref('electricity_levels') }} as levels on parts.category = levels.category
    inner join {{ ref('int_electricity__weighed_peaks') }} as peaks
        on
            parts.contract_row_id = peaks.contract_row_id
            and parts.period_first_day = peaks.first_day
            and parts.week_end = peaks.week_end
            and levels.is_weighted = peaks.is_weighted_level
)

select
    {{ electricity_item('peaks', 'large') }},
    'peak_week' as component,
    'electricity.600_hours' as rule_id,
    week_name as line_ref,
    billed_kw as quantity,
    is_provisional,
    peak_at,
    peak_value,
    peak_factor,
    peak_source_id
from peaks
where place = 1
