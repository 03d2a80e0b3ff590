"""The input tables of national gas transmission."""

from dataclasses import replace

from nettarief.inputs.contract.schema import Column, Table
from nettarief.inputs.contract.tables import common
from nettarief.inputs.parsing.kinds import Choice, Day, Flag, Name, Number, Text, Whole

_KWH_H = {"kwh/h": 1, "kwh/uur": 1}
_SHIPPER = Column("shipper", Name(), "The shipper", "Netgebruiker; Programmaverantwoordelijke", required=True)
_POINT = Column("point_id", Name(), "The network point", "Netwerkpunt; Punt", required=True)
_DIRECTION = Column("direction", Choice("entry", "exit"), "Into or out of the grid", "Richting", required=True)
_CAPACITY = Column("capacity_kwh_h", Number(4, dict(_KWH_H), most=10**10), "Capacity in kWh/h", "Capaciteit", True)
_USER_TYPE = Column(
    "user_type",
    Choice("profile", "telemetry", also={"profiel": "profile", "telemetrie": "telemetry"}),
    "The kind of user behind the exit",
    "Afnemerstype",
    required=True,
)
_CONTRACT = Column("contract_id", Name(), "The processing contract", "Contract; Contractnummer", required=True)
_PRODUCTS = {"jaar": "year", "kwartaal": "quarter", "maand": "month", "dag": "day"}

TABLES = (
    Table(
        "transmission_revenues",
        "One row per year.",
        (common.YEAR, Column("allowed_revenue_eur", common.EUROS, "Allowed revenue", "Toegestane inkomsten", True)),
        also="toegestane inkomsten",
    ),
    Table(
        "transmission_points",
        "One row per year, point and direction. A year without a row for a point takes its kind from the nearest one.",
        (
            common.YEAR,
            _POINT,
            _DIRECTION,
            Column(
                "kind",
                Choice(
                    "interconnection",
                    "storage",
                    "lng",
                    "production",
                    "industry",
                    "regional",
                    also={"opslag": "storage"},
                ),
                "What is behind the point",
                "Soort",
                required=True,
            ),
            Column(
                "forecast_kwh_h",
                Number(0, dict(_KWH_H), most=10**10),
                "Forecast contracted capacity; required unless reference prices are given",
                "Voorspelde capaciteit",
            ),
            Column("discount_denied", Flag(), "A storage point that does not get the discount", "Geen korting"),
            Column("interruptible_discount", Number(6, most=1), "The point's own discount, as a fraction"),
        ),
        also="netwerkpunten",
    ),
    Table(
        "transmission_reference_prices",
        "Published reference prices. They win over those worked out from revenue and forecasts.",
        (
            common.YEAR,
            _DIRECTION,
            Column("kind", Choice("standard", "storage", "lng"), "Empty is `standard`; the others follow from it"),
            Column("price", Number(8, most=10**6), "Euros per kWh/h and year", "Prijs; Referentieprijs", True),
        ),
        also="referentieprijzen",
    ),
    Table(
        "transmission_bookings",
        "One row per booking. Wheeling is two rows: its entry and its exit.",
        (
            Column("booking_id", Name(), "The booking", "Boeking; Boekingsnummer", required=True),
            _SHIPPER,
            _POINT,
            _DIRECTION,
            Column("product", Choice(*_PRODUCTS.values(), "within_day", also=_PRODUCTS), "Its length", required=True),
            Column("first_day", Day(), "First gas day", "Eerste dag; Ingangsdatum", required=True),
            Column("hours", Whole(1, 25), "For `within_day`: the last hours of that gas day", "Uren"),
            _CAPACITY,
            Column(
                "firmness",
                Choice("firm", "interruptible", "wheeling", also={"vast": "firm", "afschakelbaar": "interruptible"}),
                "Empty is `firm`",
            ),
        ),
        also="boekingen",
        account="shipper",
    ),
    Table(
        "transmission_flows",
        "One row per shipper, point, direction and hour. Without flows there are no overruns.",
        (
            _SHIPPER,
            _POINT,
            _DIRECTION,
            common.START,
            Column("kwh", Number(3, {"kwh": 1, **_KWH_H}, most=10**10), "The hour's flow", "Energie", required=True),
            Column("exempt_reason", Text(), "Why an overrun in this hour is free", "Reden vrijstelling"),
        ),
        also="gasstromen",
        hourly_by=("shipper", "point_id", "direction"),
        account="shipper",
    ),
    Table(
        "transmission_needs",
        "The capacity that a shipper needs per month, for advice on bookings. A month without a row needs none.",
        (_SHIPPER, _POINT, _DIRECTION, common.MONTH, _CAPACITY),
        also="capaciteitsbehoefte",
    ),
    Table(
        "regional_exit_plans",
        "The national plan for regional exits: all twelve months of a year, per user type.",
        (common.MONTH, _USER_TYPE, _CAPACITY),
        also="plancapaciteit",
    ),
    Table(
        "regional_exit_capacities",
        "One row per shipper, regional exit, month and user type.",
        (_SHIPPER, _POINT, common.MONTH, _USER_TYPE, _CAPACITY),
        also="exitcapaciteit",
        account="shipper",
    ),
    Table(
        "processing_contracts",
        "One row per contract for treating or blending gas.",
        (
            _CONTRACT,
            _SHIPPER,
            replace(common.MONTH, name="first_month", about="Its first month", also="Eerste maand"),
            Column("months", Whole(1, 600), "Its length", "Maanden; Looptijd", required=True),
            Column("investment_eur", common.EUROS, "What was invested for it", "Investering"),
            Column("depreciation_years", Whole(1, 100), "Required with an investment", "Afschrijvingstermijn"),
            Column("return_rate", Number(6, most=1), "Required with an investment, as a fraction a year", "Rendement"),
            Column("expected_kwh", Number(3, most=10**13), "Volume a year; required with variable costs"),
            Column("payment", Choice("spread", "once"), "How the fixed part is paid; empty is `spread`", "Betaling"),
        ),
        account="shipper",
    ),
    Table(
        "processing_costs",
        "The yearly operating and other costs of a processing contract.",
        (
            _CONTRACT,
            Column("cost_type", Choice("operating", "other"), "Its heading", "Kostensoort", required=True),
            Column("amount_eur", common.EUROS, "The cost for a year", "Bedrag", required=True),
            Column("variable", Flag(), "Recovered per kWh", "Variabel"),
            Column("share", Number(6, most=1), "For an indirect cost: the part that falls on this contract", "Aandeel"),
            Column("cost_key", Text(), "Required with a share: how it was found", "Verdeelsleutel"),
            common.DESCRIPTION,
        ),
    ),
    Table(
        "processing_volumes",
        "The gas processed under a contract.",
        (
            _CONTRACT,
            common.MONTH,
            Column("kwh", Number(3, {"kwh": 1}, most=10**13), "The month's volume", "Volume", True),
        ),
    ),
)
