"""The input tables for connection works, restitution and requests."""

from dataclasses import replace

from nettarief.inputs.contract.schema import Column, Table
from nettarief.inputs.contract.tables import common, gas
from nettarief.inputs.parsing.kinds import Choice, Day, Flag, Name, Number, Text

_WORK = Column("work_id", Name(), "Your name for the work", "Werknummer; Opdrachtnummer", required=True)
_PARTIES = (common.EAN, common.OPERATOR, common.COMMODITY, common.CUSTOMER, common.CUSTOMER_ID)
_SIZE = Number(3, {"kva": 1, "mva": 1000, "m3/h": 1}, most=20_000_000)
_CAPACITY = Column("capacity", _SIZE, "The connection's kVA, or m3(n)/h", "Aansluitcapaciteit; Capaciteit", True)
_TENDERED = Column("tendered", Flag(), "Electricity: the customer put the work out to tender", "Aanbesteed")
_KINDS = Choice(
    *("new", "change", "removal", "switch_off", "switch_on", "allocation_point"),
    also={
        "nieuw": "new",
        "wijziging": "change",
        "verwijdering": "removal",
        "afschakelen": "switch_off",
        "inschakelen": "switch_on",
        "allocatiepunt": "allocation_point",
    },
)
_REQUESTS = Choice(
    "category", "contract", "day_contract", also={"categorie": "category", "dagcontract": "day_contract"}
)

TABLES = (
    Table(
        "connection_works",
        "One row per work on a connection, quoted or done.",
        (
            _WORK,
            *_PARTIES,
            Column("kind", _KINDS, "What is done", "Soort", required=True),
            Column("work_date", Day(), "The day of delivery, which decides the tariff", "Opleverdatum", True),
            _CAPACITY,
            Column("category", Text(), "The category of its rates in `tariffs`", "Categorie"),
            Column("quote_only", Flag(), "Quoted, and not to be charged yet", "Alleen offerte"),
            Column("length_m", common.METRES, "The route's length; new connections and changes need it", "Lengte"),
            Column("through_facade", Flag(), "Small gas: `length_m` starts at the façade", "Geveldoorvoer"),
            Column("straight_line_m", common.METRES, "Small gas: the distance to a suitable grid", "Rechte lijn"),
            Column("paving_m", common.METRES, "Closed paving on the customer's land", "Gesloten verharding"),
            Column("temporary", Flag(), "A temporary connection", "Tijdelijk"),
            Column("deviating", Flag(), "It deviates from the standard on request", "Afwijkend"),
            Column("between_operators", Flag(), "Electricity: it joins two operators", "Tussen netbeheerders"),
            Column("extra_high_pressure", Flag(), "Gas: on the EHD grid", "Extra hoge druk"),
            _TENDERED,
            Column("ordered_on", Day(), "The day of the order; with it, the work gets a schedule", "Opdrachtdatum"),
            Column("started_on", Day(), "The day that the work starts", "Aanvang"),
        ),
        also="werkzaamheden; aansluitwerken",
    ),
    Table(
        "work_costs",
        "One row per part of a work's estimate.",
        (
            _WORK,
            Column("heading", Text(), "A heading of the prescribed quote, or its Dutch term", "Verzamelpost", True),
            replace(common.DESCRIPTION, required=True),
            Column("quantity", Number(4, most=10**7), "How many; empty is 1", "Hoeveelheid; Aantal"),
            Column("unit", Text(), "Of the quantity, such as hours", "Eenheid"),
            Column("unit_cost_eur", Number(4, most=10**9), "Without VAT", "Eenheidskosten", required=True),
        ),
        also="voorcalculatie; offerteregels",
    ),
    Table(
        "bespoke_agreements",
        "The upkeep of a bespoke electricity connection. A change of the connection starts a new row.",
        (
            common.EAN,
            common.VALID_FROM,
            common.VALID_TO,
            Column("investment_eur", common.EUROS, "As agreed, in the year of `valid_from`", "Investering", True),
            Column("replacement", Flag(), "Replacement was included at the start", "Vervanging"),
            Column("price_index", Text(), "A name in `price_indices`, or `none`; empty is `cpi`", "Indexering"),
            Column("switched_on", Day(), "The day that the one switch of replacement was agreed", "Overstapdatum"),
            Column("catch_up_eur", Number(2, most=10**9), "Agreed for a return to replacement", "Terugkeerbedrag"),
        ),
        also="maatwerkovereenkomsten",
    ),
    Table(
        "price_indices",
        "The level of a price index for each tariff year.",
        (
            Column("price_index", Text(), "Its name, such as `cpi`", "Index", required=True),
            common.YEAR,
            Column("level", Number(4, most=10**6), "Its level, on one base for all years", "Indexcijfer", True),
        ),
        also="prijsindexen",
    ),
    Table(
        "restitution_claims",
        "One row per newcomer on an existing connection's line. The EAN and customer are the first connection's.",
        (
            Column("claim_id", Name(), "Your name for the claim", "Kenmerk", required=True),
            *_PARTIES,
            _CAPACITY,
            Column("connected_on", Day(), "The first connection's registration", "Datum aanleg", required=True),
            Column("shared_on", Day(), "The day that the newcomer is connected", "Datum medegebruik", required=True),
            Column("from_m", common.METRES, "Start of the shared part, measured from the old grid", "Vanaf meter"),
            Column("to_m", common.METRES, "End of the shared part", "Tot meter", required=True),
            Column("rate_eur_per_m", Number(4, most=10**6), "The rate then paid", "Tarief per meter", required=True),
            Column("paid_eur", Number(2, most=10**9), "The extra-length fee then paid", "Betaalde meerlengte", True),
            Column("requested_on", Day(), "The day that the first customer asked for it", "Datum verzoek"),
            Column("temporary", Flag(), "The newcomer is temporary", "Tijdelijk"),
            Column("permanent_on", Day(), "Gas: the temporary newcomer became permanent", "Datum definitief"),
            Column("removed_on", Day(), "Gas: the temporary newcomer was removed", "Datum verwijdering"),
            Column("nearer_to_cable", Flag(), "Electricity, required: nearer the cable than the grid", "Dichterbij"),
            Column("same_property", Flag(), "Electricity: both are on one property", "Zelfde perceel"),
            _TENDERED,
        ),
        also="restituties",
    ),
    Table(
        "change_requests",
        "One row per request for another gas category, contracted capacity or a day contract.",
        (
            Column("request_id", Name(), "Your name for the request", "Kenmerk", required=True),
            common.EAN,
            common.COMMODITY,
            Column("kind", _REQUESTS, "What is asked", "Soort", required=True),
            Column("received_on", Day(), "The day of receipt", "Ontvangstdatum", required=True),
            replace(gas.METER_TYPE, about="For a category: the new meter", required=False),
            Column("capacity", Number(3, {"kw": 1, "m3/h": 1}, most=20_000_000), "kW or m3(n;35.17)/h", "Capaciteit"),
            Column("wanted_from", Day(), "Not before this day; a day contract's first", "Gewenste ingangsdatum"),
            Column("wanted_to", Day(), "A day contract's last day", "Gewenste einddatum"),
            Column("answered_on", Day(), "The day of the operator's answer", "Antwoorddatum"),
            Column("completed_on", Day(), "Gas: reported complete, or approved and carried out", "Gereedmelding"),
            Column("capacity_available", Flag(), "The grid can supply a rise; empty is true", "Capaciteit beschikbaar"),
            Column("circumstances_changed", Flag(), "Strongly and unforeseeably", "Gewijzigde omstandigheden"),
        ),
        also="verzoeken",
    ),
    Table(
        "advances",
        "The monthly advances of small users.",
        (common.EAN, common.MONTH, Column("amount_eur", common.EUROS, "Without VAT", "Bedrag", required=True)),
        also="voorschotten",
    ),
)
