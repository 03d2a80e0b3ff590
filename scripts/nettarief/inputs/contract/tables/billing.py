"""The input tables that every subject uses."""

from dataclasses import replace

from nettarief.inputs.contract.schema import Column, Table
from nettarief.inputs.contract.tables import common
from nettarief.inputs.parsing.kinds import Choice, Number, Text

_PERIODS = {"year": "jaar", "month": "maand", "day": "dag"}
_UNITS = (
    *(f"EUR{per}/{period}" for per in ("", "/kW", "/m3h", "/m") for period in _PERIODS),
    *("EUR/kW/week", "EUR/kWh", "EUR/kvarh", "EUR/m", "EUR"),
)
_DUTCH_UNITS = {unit.replace(period, dutch): unit for unit in _UNITS for period, dutch in _PERIODS.items()}
_BAND = Number(4, {"kva": 1, "mva": 1000, "m3/h": 1, "m3h": 1})

TARIFFS = Table(
    "tariffs",
    "Rates without VAT. A row wins over the shipped rates on the days that it covers.",
    (
        common.OPERATOR,
        common.COMMODITY,
        Column("component", Text(), "What the rate is for", "Tariefcomponent; Onderdeel", required=True),
        Column(
            "category",
            Text(),
            "A gas connection type, a category or a segment; the more specific row wins",
            "Categorie; Tariefcategorie",
            required=True,
        ),
        Column("capacity_above", _BAND, "Lower end of the band, excluded, in kVA or m³(n)/h", "Capaciteit boven"),
        Column("capacity_up_to", _BAND, "Upper end of the band, included", "Capaciteit tot en met; Capaciteit t/m"),
        common.VALID_FROM,
        common.VALID_TO,
        Column("rate", Number(8), "Euros per unit", "Tarief; Prijs; Bedrag", required=True),
        Column("unit", Choice(*_UNITS, also=_DUTCH_UNITS), "What the rate is per", "Eenheid", required=True),
        common.SOURCE,
        Column("evidence", Text(), "How far the source can be trusted", "Bewijs; Onderbouwing"),
        Column(
            "last_known", Text(), "In a template, the rate before. With this column, rows without a rate are skipped"
        ),
    ),
    also="tarieven",
    template=("last_known", "rate"),
    takes_overrides=True,
)

PARAMETERS = Table(
    "parameters",
    "Legal numbers and operators' practice. A row wins over the shipped value on the days that it covers.",
    (
        Column("name", Text(), "One of the names in `dim_parameters`", "Naam; Parameter", required=True),
        replace(common.OPERATOR, about="Empty is every operator", required=False),
        common.VALID_FROM,
        common.VALID_TO,
        Column("value", Number(8, least=None), "The value", "Waarde", required=True),
        common.SOURCE,
    ),
    takes_overrides=True,
)

TABLES = (TARIFFS, PARAMETERS)
