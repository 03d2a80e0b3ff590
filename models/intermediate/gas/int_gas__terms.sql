{{ operator_terms([
    'pressure_correction_above_mbar', 'normal_pressure_mbar', 'normal_temperature_k', 'reference_mj_per_m3',
    'telemetry_mean_m3', 'telemetry_mean_months', 'telemetry_last_year_m3', 'gas_bespoke_above_m3h',
    'fee_per_reserve_street', 'fee_while_switched_off', 'gas_overrun_threshold', 'day_contract_divisor',
    'interruption_year_days', 'interruption_discount_months', 'impossible_load_factor', 'advise_despite_gaps',
    'gas_lowering_months',
]) }}
