-- A week runs from Monday 06:00 to Monday 06:00, and is billed whole in the month in which it ends.
--
-- Rule electricity.600_hours: E 3.7.5a (2026: 3.9)
-- Grain: one row per case, customer and week of the 600-hour tariff.

with weeks as (
    select
        cases.case_id,
        cases.account_id,
        cases.holder,
        measured.week_end,
        {% for name in ['pattern_id', 'is_candidate', 'operator_key', 'category', 'is_offshore'] %}
        max_by(cases.{{ name }}, cases.first_day) as {{ name }},
        {% endfor %}
        max_by(case when not cases.is_group then cases.capacity_kva end, cases.first_day) as capacity_kva,
        cast(sum(measured.quarters_missing) as bigint) as quarters_missing,
        bool_or(measured.has_conflict) as has_conflict,
        bool_or(measured.is_in_doubt) as is_in_doubt,
        {{ highest_peak('measured', 'peak') }},
        {{ highest_peak('measured', 'weighted_peak', decimals=5) }}
    from {{ ref('int_electricity__cases') }} as cases
    inner join {{ ref('int_electricity__contract_weeks') }} as measured
        on cases.contract_row_id = measured.contract_row_id and cases.first_day = measured.first_day
    where cases.is_weekly and not cases.is_contract_only
    group by cases.case_id, cases.account_id, cases.holder, measured.week_end
)

select
    *,
    {{ month_start('week_end') }} as month,
    -- An ISO week has the year and number of its Thursday.
    {{ as_text('year(' ~ add_days('week_end', -4) ~ ')') }} || '-W'
    || lpad({{ as_text('weekofyear(' ~ add_days('week_end', -4) ~ ')') }}, 2, '0') as week_name,
    bool_or(quarters_missing > 0 or is_in_doubt) over (partition by case_id, {{ month_start('week_end') }})
        as is_month_incomplete
from weeks
