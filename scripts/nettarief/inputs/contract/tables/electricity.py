"""The input tables of electricity."""

from dataclasses import replace

from nettarief.inputs.contract.schema import Column, Table
from nettarief.inputs.contract.tables import common
from nettarief.inputs.parsing.kinds import Capacity, Choice, Flag, Moment, Name, Number, Text, Whole

GRID_LEVELS = ("LS", "MS/LS", "MS", "MS-T", "HS/MS", "TS", "HS", "EHS")
SMALL_CATEGORIES = ("1x6A", "1x10A", "3x25A", "3x35A", "3x50A", "3x63A", "3x80A")
_LEVEL_NAMES = {"Trafo MS/LS": "MS/LS", "Trafo HS+TS/MS": "HS/MS", "Trafo HS/MS": "HS/MS", "MS-D": "MS"}
_RIGHT_NAMES = {"vast": "firm", "variabel": "non_firm", "tijdsduur": "time_duration", "tijdsblok": "time_block"}

CONTRACTED_KW = Column(
    "contracted_kw",
    common.KW,
    "Contracted transport capacity for offtake",
    "Gecontracteerd vermogen (kW); Gecontracteerd vermogen; Gecontracteerd transportvermogen; Contractvermogen; GTV",
)
GROUP_ID = Column("group_id", Name(), "The group transport agreement", "Groep; Groepsnummer; Groep-id")
_RIGHTS = (
    Column(
        "transport_right",
        Choice("firm", "non_firm", "time_duration", "time_block", also=_RIGHT_NAMES),
        "Empty is `firm`",
        "Transportrecht",
    ),
    Column("block_hours_per_day", Number(4, most=24), "Mean hours a day of a `time_block` right", "Blokuren"),
    Column("max_600_hours", Flag(), "Billed under the 600-hour tariff", "Maximaal 600 uur; 600 uur"),
)

CONNECTIONS = Table(
    "electricity_connections",
    "The register: one row per connection and period in which nothing about it changes.",
    (
        common.EAN,
        common.OPERATOR,
        common.VALID_FROM,
        common.VALID_TO,
        common.CUSTOMER,
        common.CUSTOMER_ID,
        common.SUPPLIER,
        common.ADDRESS,
        common.COST_CENTRE,
        Column(
            "capacity",
            Capacity(),
            "The connection's size",
            "Aansluitwaarde; Aansluitcapaciteit; Doorlaatwaarde; Capaciteit",
            required=True,
        ),
        Column("switched", Flag(), "Switched by the operator, as street lighting is", "Geschakeld"),
        Column("circuit_breaker", Flag(), "Protected by a circuit breaker", "Schakelautomaat; Automaat"),
        common.METERED,
        Column("production_only", Flag(), "Only generating units are behind it", "Alleen productie; Alleen opwek"),
        Column(
            "grid_level",
            Choice(*GRID_LEVELS, also=_LEVEL_NAMES),
            "The level that it is physically connected to",
            "Netvlak; Spanningsniveau",
        ),
        Column(
            "category",
            Choice(*SMALL_CATEGORIES, *GRID_LEVELS, also=_LEVEL_NAMES),
            "Overrides the derived category",
            "Categorie; Tariefcategorie",
        ),
        CONTRACTED_KW,
        *_RIGHTS,
        Column("congestion_area", Flag(), "In an area congested for offtake", "Congestiegebied"),
        GROUP_ID,
        Column("low_hours", Text(), "A schedule of normal hours other than the operator's: `south`", "Laaguren"),
        Column("single_rate", Flag(), "An LS connection that pays one rate for all hours", "Enkeltarief"),
        Column("offshore", Flag(), "Connected to the grid at sea", "Op zee"),
        Column("cable_length_m", common.METRES, "Length of the connecting cable", "Kabellengte; Kabellengte (m)"),
        Column("bespoke", Flag(), "Deviates from the standard connection on request", "Maatwerk"),
        Column("joined_to", Name(), "For a further link: the EAN that it is galvanically joined to", "Hoofd-EAN"),
        Column("requested_link", Flag(), "A further link beyond the standard, laid on request", "Extra verbinding"),
        Column("lamp_posts", Whole(1, 100_000), "Posts in a string; capacity and kW are then per post", "Lichtmasten"),
    ),
    also="aansluitingen; elektriciteitsaansluitingen; elektriciteit aansluitingen; connections",
    account="ean",
)

READINGS = Table(
    "electricity_readings",
    "One row per connection and quarter-hour or hour.",
    (
        common.EAN,
        common.START,
        common.END,
        Column(
            "kwh",
            common.reading("kwh"),
            "Offtake in the interval",
            "Elektriciteit Consumptie (kWh); Consumptie; Verbruik; Afname; Levering; consumption; offtake; import",
            required=True,
        ),
        Column(
            "kwh_feed_in",
            common.reading("kwh"),
            "Feed-in in the interval",
            "Elektriciteit Productie (kWh); Productie; Teruglevering; Invoeding; feed-in; export",
        ),
        Column(
            "kvarh_inductive",
            common.reading("kvarh"),
            "Inductive reactive energy",
            "Blindverbruik Consumptie (kVARh); Blindverbruik; Blindenergie inductief",
        ),
        Column(
            "kvarh_capacitive",
            common.reading("kvarh"),
            "Capacitive reactive energy",
            "Blindverbruik Productie (kVARh); Blindenergie capacitief",
        ),
        Column(
            "minutes", Whole(only=(15, 60)), "The interval's length; without it the day's spacing decides", "Minuten"
        ),
        common.REVISION,
    ),
    also="meetdata; meetgegevens; meterstanden; kwartierwaarden; elektriciteit meetdata; readings",
    account="ean",
    measure="kwh",
)

_KWH, _KVARH = Number(3, {"kwh": 1, "mwh": 1000}, most=10**10), Number(3, {"kvarh": 1}, most=10**10)
USAGE = Table(
    "electricity_usage",
    "A large connection's monthly figures, for the months without complete readings. One row per connection and month.",
    (
        common.EAN,
        common.MONTH,
        Column("kwh", _KWH, "Offtake; or give the next two", "Verbruik; Verbruik (kWh); Afname"),
        Column("kwh_normal", _KWH, "Offtake in normal hours", "Normaal; Hoog; Verbruik hoog; Verbruik normaal"),
        Column("kwh_low", _KWH, "Offtake in low hours", "Laag; Dal; Verbruik laag; Verbruik dal"),
        Column("peak_kw", common.KW, "The highest quarter-hour", "kW max; Maximale belasting; Piek; Piek (kW)"),
        Column("weighted_peak_kw", common.KW, "The weighted peak, at HS and EHS", "kW max gewogen"),
        Column("kvarh_inductive", _KVARH, "Inductive reactive energy", "Blindverbruik; Blindenergie"),
        Column("kvarh_capacitive", _KVARH, "Capacitive reactive energy", "Blindenergie capacitief"),
        common.FIRST_DAY,
        common.LAST_DAY,
        common.DOCUMENT,
    ),
    also="maandverbruik",
    account="ean",
)

GROUPS = Table(
    "electricity_groups",
    "Group transport agreements: one row per group and period.",
    (
        replace(GROUP_ID, required=True),
        common.VALID_FROM,
        common.VALID_TO,
        replace(CONTRACTED_KW, required=True),
        common.CUSTOMER,
        common.CUSTOMER_ID,
        *_RIGHTS,
    ),
    also="groepen",
    account="group_id",
)

EXEMPTIONS = Table(
    "electricity_exemptions",
    "Spells whose peak does not raise the contract, or whose reactive energy the operator asked for.",
    (
        common.EAN,
        common.START,
        Column("until", Moment(), "End of the spell; empty is one quarter-hour after its start", "Tot"),
        Column("kind", Choice("peak", "reactive"), "What is exempt", "Soort", required=True),
        Column("reason", Text(), "Why", "Reden"),
    ),
    also="vrijstellingen",
    account="ean",
)

TABLES = (CONNECTIONS, READINGS, USAGE, GROUPS, EXEMPTIONS)
