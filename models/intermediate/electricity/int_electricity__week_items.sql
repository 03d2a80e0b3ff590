{{ config(materialized='view') }}

with weeks as (
    select
        weeks.*,
        hours.weight_percent,
        {{ add_days('weeks.week_end', -4) }} as thursday,
        {{ peak_weighting('levels', 'terms', 'weeks') }},
        bool_or(weeks.quarters_missing > 0 or weeks.is_in_doubt) over (partition by weeks.case_id, weeks.month)
            as is_provisional
    from {{ ref('int_electricity__weeks') }} as weeks
    inner join {{ ref('electricity_levels') }} as levels on weeks.category = levels.category
    inner join {{ ref('int_electricity__terms') }} as terms
        on weeks.operator_key = terms.operator_key and {{ in_force('terms', 'weeks.week_end') }}
    left join {{ ref('int_calendar__hours') }} as hours
        on {{ int_div(peak_second('weeks.weighted_peak'), 3600) }} = hours.hour_number
)

-- One line per week, never prorated, in the month and at the rate of its end.
select
    pattern_id,
    is_advice,
    'electricity' as commodity,
    operator_key,
    month,
    greatest(month, {{ add_days('week_end', -7) }}) as first_day,
    week_end as last_day,
    'peak_week' as component,
    'large' as segment,
    category,
    capacity_kva as band_capacity,
    'electricity.600_hours' as rule_id,
    {{ as_text('year(thursday)') }} || '-W' || lpad({{ as_text('weekofyear(thursday)') }}, 2, '0') as line_ref,
    is_provisional,
    {{ peak_columns() }}
from weeks
where peak is not null
