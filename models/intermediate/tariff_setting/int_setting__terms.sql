{{ operator_terms(['low_rate_ratio', 'single_rate_ratio', 'bill_derived_tariffs', 'rate_years_ahead']) }}
