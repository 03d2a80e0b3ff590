-- The parameters as columns, so that a rule can write terms.ms_limit_kw. dim_parameters has their units and articles.
{% set names_by_subject = {
    'electricity': [
        'kva_per_ampere', 'kva_per_ampere_single_phase', 'ls_limit_kw', 'ms_ls_limit_kw', 'ms_limit_kw',
        'classed_by_grid_level', 'standard_length_m', 'length_fee_from_kva', 'bespoke_above_kva',
        'bespoke_on_request_above_kva', 'normal_hours_from', 'normal_hours_until', 'peak_weighting',
        'offshore_peak_factor', 'operating_hours_limit', 'lowering_months', 'non_firm_offered', 'timed_rights_offered',
        'groups_offered', 'uplift_above_kva', 'uplift_up_to_kva', 'uplift_partner_up_to_kva', 'reactive_free_ratio',
        'reactive_producer_ratio_ls', 'reactive_producer_ratio_ms', 'group_capacity_factor', 'group_fixed_at_highest',
        'impossible_load_factor', 'advise_despite_gaps',
    ],
    'regional gas': [
        'pressure_correction_above_mbar', 'normal_pressure_mbar', 'normal_temperature_k', 'reference_mj_per_m3',
        'telemetry_mean_m3', 'telemetry_mean_months', 'telemetry_last_year_m3', 'gas_bespoke_above_m3h',
        'fee_per_reserve_street', 'fee_while_switched_off', 'gas_overrun_threshold', 'day_contract_divisor',
        'interruption_year_days', 'interruption_discount_months', 'gas_lowering_months',
    ],
    'works and requests': [
        'gas_standard_length_m', 'gas_small_up_to_m3h', 'facade_length_m', 'straight_line_factor', 'free_gas_removal',
        'gas_removal_up_front', 'switched_off_months', 'bespoke_management_share', 'bespoke_replacement_share',
        'restitution_automatic_years', 'restitution_life_years', 'restitution_oldest_years',
        'restitution_small_from_year', 'restitution_large_from_year', 'restitution_temporary_months',
        'prepaid_up_to_months', 'instalments_up_to_eur', 'instalment_at_order', 'instalment_at_start',
        'category_late_from_day', 'assessment_working_days', 'answer_working_days', 'day_contract_notice_days',
    ],
    'gas transmission': [
        'entry_share', 'storage_discount', 'lng_discount', 'quarter_multiplier', 'month_multiplier', 'day_multiplier',
        'within_day_multiplier', 'interruptible_discount', 'wheeling_discount', 'transmission_overrun_threshold',
        'regional_exit_by_days',
    ],
    'habits of operators': ['energy_lines_apart', 'whole_kw', 'monthly_rate_decimals'],
    'tariff setting': [
        'low_rate_ratio', 'single_rate_ratio', 'bill_derived_tariffs', 'rate_years_ahead', 'estimate_percent',
    ],
} %}

select
    operators.operator_key,
    {% for names in names_by_subject.values() %}
    {% for name in names %}
    max(case when parameters.name = '{{ name }}' then parameters.value end) as {{ name }},
    {% endfor %}
    {% endfor %}
    parameters.valid_from,
    parameters.valid_to
from {{ ref('int_reference__operators') }} as operators
inner join {{ ref('int_reference__parameters') }} as parameters on operators.terms_key = parameters.terms_key
group by operators.operator_key, parameters.valid_from, parameters.valid_to
