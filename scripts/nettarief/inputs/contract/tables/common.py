"""Columns and units that several input tables share."""

from decimal import Decimal

from nettarief.inputs.contract.schema import Column
from nettarief.inputs.parsing.kinds import Choice, Day, Flag, Moment, Month, Name, Number, Text, Whole

KW = Number(3, {"kw": 1, "mw": 1000}, most=20_000_000)
METRES = Number(2, {"m": 1, "meter": 1, "km": 1000}, most=1_000_000)
_ELECTRICITY = "elektriciteit", "stroom", "elektra", "electra", "elk"
COMMODITY_KIND = Choice("electricity", "gas", also=dict.fromkeys(_ELECTRICITY, "electricity") | {"aardgas": "gas"})

EAN = Column(
    "ean",
    Name(),
    "The connection's 18-digit EAN, or another id",
    "EAN-code; EAN-nummer; EAN aansluiting; EAN-code aansluiting; aansluiting",
    required=True,
)
OPERATOR = Column("operator", Text(), "The grid operator, in any letter case", "Netbeheerder; Systeembeheerder", True)
COMMODITY = Column("commodity", COMMODITY_KIND, "The energy carrier", "Product; Energiesoort", required=True)
VALID_FROM = Column(
    "valid_from", Day(), "First day", "Ingangsdatum; Begindatum; Startdatum; Geldig vanaf; Geldig van; Vanaf", True
)
VALID_TO = Column("valid_to", Day(), "Last day; empty is open", "Einddatum; Geldig tot en met; Geldig t/m; Tot en met")
CUSTOMER = Column("customer", Text(), "Who holds the contract", "Klant; Klantnaam; Aangeslotene; Afnemer; Contractant")
CUSTOMER_ID = Column(
    "customer_id", Name(), "The customer's number; it tells namesakes apart", "Klantnummer; Debiteurnummer"
)
SUPPLIER = Column("supplier", Text(), "The energy supplier", "Leverancier; Energieleverancier")
ADDRESS = Column("address", Text(), "Where the connection is", "Adres; Aansluitadres; Leveringsadres; Locatie")
COST_CENTRE = Column("cost_centre", Text(), "Where its charges are booked", "Kostenplaats; cost center")
METERED = Column("metered", Flag(), "Has a meter of the operator; empty is true", "Bemeten; Bemeterd")
SOURCE = Column("source", Text(), "Where the value comes from", "Bron")
YEAR = Column("year", Whole(2000, 2099), "The calendar year", "Jaar", required=True)
MONTH = Column("month", Month(), "The month", "Maand", required=True)
EUROS = Number(2, most=10**12)
DESCRIPTION = Column("description", Text(), "What it is", "Omschrijving")
START = Column(
    "start",
    Moment(),
    "Start of the interval: an instant if it has an offset, else Dutch local time",
    "Tijdstip vanaf; Datum-tijd vanaf; Datum-tijd van; Begintijd; Starttijd; Van; Vanaf; Begin; Tijdstip; Datum-tijd; "
    "Tijd; timestamp; datetime; time; from; start time; interval start",
    required=True,
)
END = Column(
    "end",
    Moment(),
    "End of the interval, with or without its start",
    "Datum-tijd tot; Tijdstip tot; Eindtijd; Tot; Einde; Eind; end time; interval end; to",
)
FIRST_DAY = Column("first_day", Day(), "Its first day, if that is not the month's", "Van; Eerste dag")
LAST_DAY = Column("last_day", Day(), "Its last day, if that is not the month's", "Tot en met; Laatste dag")
DOCUMENT = Column("document", Text(), "The e-invoice that it was read from; leave it out in your own files")
REVISION = Column("revision", Whole(), "The highest wins; empty is 0", "Revisie; Versie")


MOST_IN_AN_INTERVAL = 5_000_000
"""Far above any real reading. It keeps peaks within 64-bit integers."""


def reading(unit: str) -> Number:
    units: dict[str, Decimal | int] = {unit: 1}
    if unit.startswith("k"):
        units |= {unit[1:]: Decimal("0.001"), "m" + unit[1:]: 1000}
    return Number(3, units, most=MOST_IN_AN_INTERVAL)
