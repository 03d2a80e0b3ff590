"""The input tables of regional gas."""

from dataclasses import replace

from nettarief.inputs.contract.schema import Column, Table
from nettarief.inputs.contract.tables import common
from nettarief.inputs.parsing.kinds import Choice, Day, Flag, Name, Number, Text, Whole

M3H = Number(4, {"m3/h": 1, "m3h": 1, "m3/uur": 1, "m3(n)/h": 1}, most=5_000_000)
_M3 = Number(3, {"m3": 1, "m3(n)": 1})
_MJ = Number(4, {"mj": 1, "mj/m3": 1}, least=1, most=100)
_SIZES = (4, 6, 10, 16, 25, 40, 65, 100, 160, 250, 400, 650, 1000, 1600, 2500)

_STATUSES = dict.fromkeys(("in bedrijf", "in gebruik", "actief", "active"), "in_use") | {"afgeschakeld": "switched_off"}

METER_TYPE = Column(
    "meter_type",
    Choice(*(f"G{size}" for size in _SIZES)),
    "The gas meter's size",
    "Metertype; Meter; Gasmeter; G-waarde; Aansluitwaarde",
    required=True,
)
_PRESSURE = Column(
    "metering_pressure_mbar", Number(2, {"mbar": 1, "bar": 1000}, most=100_000), "Overpressure at the meter", "Meetdruk"
)
_ANNUAL = Column("annual_m3", _M3, "Standard annual use", "SJV; SJV (kWh/m3); Standaardjaarverbruik; Jaarverbruik")
_TYPE = Column("connection_type", Text(), "The type that its connection fee is listed under", "Type aansluiting")
_STATION = Column("station", Name(), "The receiving station that feeds it", "GOS; Gasontvangststation")
_PROFILE = Column("profile", Text(), "The consumption profile, such as G1A or G2C", "Profiel; Profielcategorie")
_FIRST_DAY = Column("first_day", Day(), "First gas day", "Eerste dag; Ingangsdatum; Begindatum; Van", required=True)
_LAST_DAY = Column("last_day", Day(), "Last gas day", "Laatste dag; Einddatum; Tot en met", required=True)

CONNECTIONS = Table(
    "gas_connections",
    "The register: one row per connection and period in which nothing about it changes. Days are gas days.",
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
        METER_TYPE,
        _PRESSURE,
        common.METERED,
        replace(_ANNUAL, about="Standard annual use; if empty, it is worked out from gas_usage"),
        Column("telemetry", Flag(), "A telemetry user, if above 40 m³(n)/h", "Telemetrie"),
        Column(
            "contracted_m3h",
            M3H,
            "Contracted capacity of a telemetry user",
            "Gecontracteerde capaciteit; Gecontracteerde transportcapaciteit; Contractcapaciteit",
        ),
        Column("interruptible_m3h", M3H, "The interruptible part of it", "Afschakelbare capaciteit"),
        _TYPE,
        Column("grid_level", Choice("LD", "HD", "EHD"), "The grid that it is connected to", "Netvlak; Drukniveau"),
        _STATION,
        _PROFILE,
        Column(
            "status",
            Choice("in_use", "ready", "switched_off", also=_STATUSES),
            "Empty is `in_use`. The others pay the connection fee alone",
        ),
        Column("reserve_streets", Whole(most=9), "The number of reserve regulator streets", "Reservestraten"),
        Column(
            "connection_point_only", Flag(), "The operator maintains the connection point alone", "Alleen aansluitpunt"
        ),
        Column(
            "remote_meter",
            Flag(),
            "A telemetry user has one already; empty is true",
            "Op afstand uitleesbaar",
        ),
    ),
    also="aansluitingen; gasaansluitingen; connections",
    account="ean",
)

LINKS = Table(
    "gas_links",
    "Further links of a connection, beside the one in its register row.",
    (
        common.EAN,
        Column("link_id", Name(), "Tells the connection's links apart", "Verbinding", required=True),
        common.VALID_FROM,
        common.VALID_TO,
        METER_TYPE,
        _PRESSURE,
        _ANNUAL,
        _TYPE,
    ),
    also="gasverbindingen",
    account="ean",
)

READINGS = Table(
    "gas_readings",
    "One row per telemetry connection and hour.",
    (
        common.EAN,
        common.START,
        common.END,
        Column(
            "m3",
            common.reading("m3"),
            "Normal m³ in that hour",
            "Gas Consumptie (m³ gas); Gas Consumptie; Gasverbruik; Verbruik; Afname; Volume; Gas",
            required=True,
        ),
        common.REVISION,
    ),
    also="meetdata; meetgegevens; meterstanden; uurwaarden; gas meetdata; gasmeetdata; readings",
    account="ean",
    measure="m3",
)

USAGE = Table(
    "gas_usage",
    "Use between two meter readings, for the standard annual use.",
    (
        common.EAN,
        _FIRST_DAY,
        _LAST_DAY,
        Column("m3", _M3, "The meter's own m³", "Verbruik", required=True),
        replace(_PRESSURE, name="pressure_mbar", about="Overpressure; empty if the meter corrects for it"),
        Column("temperature_c", Number(2, least=-50, most=100), "Empty if the meter corrects for it", "Temperatuur"),
        Column("mj_per_m3", _MJ, "Calorific value; empty is 35.17", "Calorische waarde"),
    ),
    also="gasverbruik",
    account="ean",
)

PROFILE_FRACTIONS = Table(
    "gas_profile_fractions",
    "The share of a standard year's use that each profile puts in each hour.",
    (
        replace(_PROFILE, required=True),
        common.START,
        Column("fraction", Number(10, most=1), "The hour's fraction", "Fractie; Profielfractie", required=True),
    ),
    also="profielfracties",
    hourly_by=("profile",),
)

CALORIFIC_VALUES = Table(
    "gas_calorific_values",
    "One row per station and gas month.",
    (
        replace(_STATION, required=True, about="The receiving station"),
        common.MONTH,
        Column("mj_per_m3", _MJ, "The calorific value", "Calorische waarde", required=True),
    ),
    also="calorische waarden",
)

DAY_CONTRACTS = Table(
    "gas_day_contracts",
    "Capacity on top of the yearly contract, for some gas days.",
    (common.EAN, _FIRST_DAY, _LAST_DAY, Column("capacity_m3h", M3H, "The extra capacity", "Capaciteit", required=True)),
    also="dagcontracten",
    account="ean",
)

INTERRUPTIONS = Table(
    "gas_interruptions",
    "One row per gas day on which the operator asked a connection to interrupt.",
    (
        common.EAN,
        Column("gas_day", Day(), "The gas day", "Gasdag; Datum", required=True),
        Column("followed", Flag(), "Whether the customer did so", "Opgevolgd", required=True),
    ),
    also="afschakelingen",
    account="ean",
)

PEAKS = Table(
    "gas_peaks",
    "A telemetry user's monthly peaks, for the months without complete readings.",
    (
        common.EAN,
        common.MONTH,
        Column(
            "peak_m3h",
            Number(4, {**M3H.units, "m3": 1}, most=10**7),
            "The highest hour in m³(n; 35.17)",
            "Piek; Maximaal uurverbruik",
            True,
        ),
    ),
    also="gaspieken",
    account="ean",
)

TABLES = (CONNECTIONS, LINKS, READINGS, USAGE, PROFILE_FRACTIONS, CALORIFIC_VALUES, DAY_CONTRACTS, INTERRUPTIONS, PEAKS)
