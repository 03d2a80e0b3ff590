"""The subjects that a refresh passes by when the input has none of their tables. Their own tables then stay empty."""

from collections.abc import Iterable
from fnmatch import fnmatchcase

# Input tables, and the models that have no use without any of them.
SUBJECTS = {
    "electricity_*": (
        "int_electricity__* int_readings__electricity_* int_readings__quarter_hour_calendar "
        "int_readings__span_calendar int_advice__tenures int_advice__candidates fct_usage_monthly"
    ),
    "gas_*": "int_gas__* int_readings__gas_* int_reference__gas_* int_advice__gas_* fct_gas_*",
    "transmission_* regional_exit_* processing_*": (
        "int_transmission__* fct_booking_* fct_*_prices fct_processing_tariffs"
    ),
    "cost_pools grid_flows volume_forecasts maximum_tariffs": (
        "int_setting__* fct_cost_* fct_costs fct_derived_tariffs fct_tariff_reconciliation"
    ),
    "connection_works work_costs bespoke_agreements restitution_claims": (
        "int_works__* fct_quote* fct_payment_schedules fct_restitutions"
    ),
    "change_requests": "int_requests__* fct_requests",
    "advances": "fct_advance_settlements",
    "supplier_*": "int_bankruptcy__* fct_bankruptcy_* fct_lost_revenue*",
    "received_invoices line_names": "int_received__* int_reference__received_documents fct_invoice_checks",
    "electricity_usage gas_peaks": "int_*__monthly_* int_monthly__findings int_readings__electricity_months",
}


def fits(name: str, patterns: Iterable[str]) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in patterns)


def idle_models(tables: set[str]) -> list[str]:
    """Patterns of the models that need not be built for an input with these tables."""
    return [
        pattern
        for needed, models in SUBJECTS.items()
        if not any(fits(table, needed.split()) for table in tables)
        for pattern in models.split()
    ]
