"""What each input table can change. A table that is not listed changes no charge."""

from dataclasses import dataclass

_VALID, _OWN_DAYS = ("valid_from", "valid_to"), ("first_day", "last_day")
_MONTH, _YEAR = ("month", "last_day(month)"), ("make_date(year, 1, 1)", "make_date(year, 12, 31)")
_TRANSMISSION = "booking", "regional_exit", "overrun"
_GAS_PEAKS = "overrun", "day_overrun"


def _day_of(hour: int) -> tuple[str, str]:
    """Of a row's `moment`, where days start at this hour."""
    day = f"(timezone('Europe/Amsterdam', moment) - interval {hour} hours)::date"
    return day, day


@dataclass(frozen=True)
class Reach:
    cause: str
    account: str = "null"
    """The column that names whom a row concerns. Without one it may concern anyone."""
    days: tuple[str, str] = ("null", "null")
    """SQL for a row's first and last day."""
    components: tuple[str, ...] = ()
    """The only ones that it can change, if not all."""
    commodity: str | None = None


REACH = {
    "electricity_readings": Reach("readings", "ean", _day_of(0)),
    "electricity_usage": Reach("readings", "ean", _MONTH),
    "gas_readings": Reach("readings", "ean", _day_of(6)),
    "gas_peaks": Reach("readings", "ean", _MONTH),
    "gas_usage": Reach("readings", "ean"),
    "gas_calorific_values": Reach("readings", days=_MONTH, components=_GAS_PEAKS, commodity="gas"),
    "gas_profile_fractions": Reach("readings", commodity="gas"),
    "transmission_flows": Reach("readings", "shipper", _day_of(6), ("overrun",)),
    "processing_volumes": Reach("readings", days=_MONTH, components=("processing_variable",)),
    "electricity_connections": Reach("register", "ean", _VALID),
    "electricity_groups": Reach("register", "group_id", _VALID),
    "electricity_exemptions": Reach("register", "ean"),
    "gas_connections": Reach("register", "ean", _VALID),
    "gas_links": Reach("register", "ean", _VALID),
    "gas_day_contracts": Reach("register", "ean", _OWN_DAYS, ("day_contract", *_GAS_PEAKS)),
    "gas_interruptions": Reach("register", "ean", components=("interruption_discount", "interruption_surcharge")),
    "transmission_bookings": Reach("register", "shipper", ("first_day", "null"), ("booking", "overrun")),
    "regional_exit_capacities": Reach("register", "shipper", _MONTH, ("regional_exit",)),
    "processing_contracts": Reach("register", "shipper", components=("processing_fixed", "processing_variable")),
    "connection_works": Reach("register", "ean", ("work_date", "work_date")),
    "work_costs": Reach("register", components=("quoted_work", "change_cap")),
    "bespoke_agreements": Reach("register", "ean", components=("connection_fee", "replacement_catch_up")),
    "restitution_claims": Reach("register", "ean", components=("restitution",)),
    "change_requests": Reach("register", "ean", ("received_on", "null")),
    "tariffs": Reach("tariff", days=_VALID),
    "price_indices": Reach("tariff", components=("connection_fee", "replacement_catch_up")),
    "processing_costs": Reach("tariff", components=("processing_fixed", "processing_variable")),
    **dict.fromkeys(
        ("transmission_revenues", "transmission_points", "transmission_reference_prices", "regional_exit_plans"),
        Reach("tariff", components=_TRANSMISSION, commodity="gas"),
    ),
    **dict.fromkeys(("cost_pools", "grid_flows", "volume_forecasts", "allowed_revenues"), Reach("tariff", days=_YEAR)),
    "parameters": Reach("parameter", days=_VALID),
}
