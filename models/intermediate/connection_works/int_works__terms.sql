{{ operator_terms([
    'standard_length_m', 'bespoke_above_kva', 'bespoke_on_request_above_kva', 'gas_bespoke_above_m3h',
    'gas_standard_length_m', 'gas_small_up_to_m3h', 'facade_length_m', 'straight_line_factor', 'free_gas_removal',
    'gas_removal_up_front', 'switched_off_months', 'bespoke_management_share', 'bespoke_replacement_share',
    'restitution_automatic_years', 'restitution_life_years', 'restitution_oldest_years',
    'restitution_small_from_year', 'restitution_large_from_year', 'restitution_temporary_months',
    'prepaid_up_to_months', 'instalments_up_to_eur', 'instalment_at_order', 'instalment_at_start',
    'category_late_from_day', 'assessment_working_days', 'answer_working_days', 'gas_lowering_months',
    'lowering_months', 'day_contract_notice_days', 'ms_limit_kw', 'classed_by_grid_level',
]) }}
