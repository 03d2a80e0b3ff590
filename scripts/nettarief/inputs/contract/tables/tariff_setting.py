"""The input tables from which tariffs are derived."""

from dataclasses import replace

from nettarief.inputs.contract.schema import Column, Table
from nettarief.inputs.contract.tables import common
from nettarief.inputs.contract.tables.electricity import GRID_LEVELS, SMALL_CATEGORIES
from nettarief.inputs.parsing.kinds import Choice, Number, Text

_GAS_LEVELS = ("EHD", "HD", "LD")
_GAS_CATEGORIES = ("G6-low", "G6-mid", "G6-high", "G10", "G16", "G25", "G40", "G65", "G100", "G160", "G250")
_CATEGORY = Choice(
    *("small", "large", "profile", "telemetry"),
    *SMALL_CATEGORIES,
    *GRID_LEVELS,
    *_GAS_CATEGORIES,
    *(f"telemetry-{level}" for level in _GAS_LEVELS),
)
_CARRIERS = "connections contracted peak_month contracted_600h peak_week energy energy_normal energy_low"
_SCOPE = (common.OPERATOR, common.COMMODITY, common.YEAR)
_CATEGORY_COLUMN = Column("category", _CATEGORY, "A category or segment", "Categorie; Tariefcategorie", required=True)

TABLES = (
    Table(
        "cost_pools",
        "Costs to recover. Rows of one pool add up; a deduction is negative.",
        (
            *_SCOPE,
            Column(
                "cost_type",
                Choice("dependent", "independent", also={"afhankelijk": "dependent", "onafhankelijk": "independent"}),
                "Whether the cost depends on transport",
                "Kostensoort",
                required=True,
            ),
            replace(_CATEGORY_COLUMN, name="pool", about="A level, category or segment", also="Kostenpool; Netvlak"),
            Column("amount_eur", Number(2, least=None, most=10**11), "The year's cost", "Bedrag", required=True),
            Column("heading", Text(), "One of the codes' headings, in `dim_cost_headings`", "Kostenpost"),
            common.DESCRIPTION,
        ),
        also="kosten",
        takes_overrides=True,
    ),
    Table(
        "grid_flows",
        "The keys of the cascade: summed kWmax above MS, net kWh from MS down, m³(n)/h for gas.",
        (
            *_SCOPE,
            Column("from_level", Choice(*GRID_LEVELS, *_GAS_LEVELS), "The level that supplies", "Van netvlak", True),
            Column(
                "to_level",
                Choice(*GRID_LEVELS, *_GAS_LEVELS, "consumers", "small", "large", also={"verbruikers": "consumers"}),
                "A level, `consumers`, or from LS `small` and `large`",
                "Naar netvlak",
                required=True,
            ),
            Column("quantity", Number(3, least=None, most=10**12), "Below 0 counts as 0", "Hoeveelheid", required=True),
            Column("to_operator", Text(), "The operator of that level, if it is another", "Naar netbeheerder"),
        ),
        also="netstromen",
        takes_overrides=True,
    ),
    Table(
        "volume_forecasts",
        "Forecast volumes. Peaks are yearly sums. A category without rows takes its volumes from the billed year.",
        (
            *_SCOPE,
            _CATEGORY_COLUMN,
            Column("carrier", Choice(*_CARRIERS.split()), "What is counted", "Tariefdrager", required=True),
            Column("quantity", Number(4, most=10**11), "The year's volume", "Hoeveelheid; Volume", required=True),
        ),
        also="rekenvolumes",
        takes_overrides=True,
    ),
    Table(
        "allowed_revenues",
        "The revenue that the regulator allows for transport. Dependent costs are scaled to fit it.",
        (
            *_SCOPE,
            Column("amount_eur", Number(2, most=10**11), "The year's revenue", "Bedrag; Toegestane inkomsten", True),
        ),
        also="toegestane inkomsten",
        takes_overrides=True,
    ),
    Table(
        "maximum_tariffs",
        "The regulator's maximum for a derived rate, in the derived rate's unit.",
        (
            *_SCOPE,
            _CATEGORY_COLUMN,
            Column("component", Text(), "The component", "Tariefcomponent", required=True),
            Column("rate", Number(8), "The maximum", "Tarief", required=True),
        ),
        also="maximumtarieven",
    ),
)
