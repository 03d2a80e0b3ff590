{{ operator_terms([
    'kva_per_ampere', 'kva_per_ampere_single_phase', 'ls_limit_kw', 'ms_ls_limit_kw', 'ms_limit_kw',
    'classed_by_grid_level', 'standard_length_m', 'length_fee_from_kva', 'bespoke_above_kva',
    'bespoke_on_request_above_kva', 'normal_hours_from', 'normal_hours_until', 'peak_weighting',
    'offshore_peak_factor', 'operating_hours_limit', 'lowering_months', 'non_firm_offered', 'timed_rights_offered',
    'groups_offered', 'uplift_above_kva', 'uplift_up_to_kva', 'uplift_partner_up_to_kva', 'reactive_free_ratio',
    'reactive_producer_ratio_ls', 'reactive_producer_ratio_ms', 'group_capacity_factor', 'group_fixed_at_highest',
    'impossible_load_factor', 'advise_despite_gaps',
]) }}
