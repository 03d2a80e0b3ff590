"""No slip of a factor 1,000 becomes an invoice, whichever way its figure came in.

A realistic portfolio stands many times in one input, each copy at an operator of its own and with one slip.
"""

import random
from collections import Counter
from copy import deepcopy
from datetime import date
from decimal import Decimal

import pytest

from e_invoices import document, line, point, reading
from issuing import Books
from rates import add_electricity_rates, add_gas_rates
from support import Portfolio, intervals

chance = random.Random(26)
FIRST, LAST = "2026-03-01", "2026-03-31"
WEEK = "2026-03-07"


def around(level):
    return Decimal(f"{level * chance.uniform(0.7, 1.3):.3f}")


def portfolio():
    """Names that must be a copy's own hold {}."""
    own, operator = Portfolio("2026-03", "2026-03"), "Net {}"
    add_electricity_rates(own, operator)
    add_gas_rates(own, operator)
    own.rate("reactive", "large", 0.02, "EUR/kvarh", operator=operator)
    own.rate("metering", "large", 400, "EUR/year", operator=operator)
    for component, rate, unit in [("new_connection", 900, "EUR"), ("new_connection_length", 30, "EUR/m")]:
        own.rate(component, "works", rate, unit, operator=operator)
    work = {"commodity": "electricity", "kind": "new", "capacity": 17, "length_m": 40, "work_date": "2026-03-10"}
    own.add("connection_works", work_id="work {}", ean="house {}", operator=operator, customer="House", **work)
    own.electricity("house {}", "3x25A", operator=operator)
    own.gas("stove {}", "G4", operator=operator, annual_m3=1200)
    own.gas("school {}", "G65", operator=operator)
    own.electricity("plant {}", "630 kVA", FIRST, operator, valid_to=WEEK, contracted_kw=400)
    for start in intervals(FIRST, WEEK):
        amounts = {"kwh": around(50), "kvarh_inductive": around(32), "kvarh_capacitive": around(1)}
        own.add("electricity_readings", ean="plant {}", start=start.isoformat(), kwh_feed_in=around(2), **amounts)
    for ean, capacity, row, figures in [
        ("shop", "3x100A", {"contracted_kw": 40}, {"kwh_normal": 5000, "kwh_low": 2500}),
        ("office", "250 kVA", {"contracted_kw": 200}, {"kwh": 40000, "peak_kw": 150, "kvarh_inductive": 26000}),
        ("mill", "4000 kVA", {"contracted_kw": 3000, "grid_level": "HS/MS"}, {"kwh": 900000, "peak_kw": 2200}),
        ("smelter", "9000 kVA", {"contracted_kw": 8000, "grid_level": "HS"}, {"peak_kw": 6000}),
    ]:
        own.electricity(ean + " {}", capacity, FIRST, operator, **row)
        more = {"office": {"kvarh_capacitive": 300}, "smelter": {"weighted_peak_kw": 4000}}.get(ean, {})
        own.add("electricity_usage", ean=ean + " {}", month="2026-03", **figures | more)
    telemetry = {"telemetry": True, "contracted_m3h": 200}
    own.gas("kiln {}", "G250", FIRST, operator, valid_to=WEEK, station="station {}", **telemetry)
    own.add("gas_calorific_values", station="station {}", month="2026-03", mj_per_m3=36)
    own.gas("dryer {}", "G250", FIRST, operator, **telemetry)
    own.add("gas_peaks", ean="dryer {}", month="2026-03", peak_m3h=around(160))
    at = {"shipper": "shipper {}", "point_id": "Border", "direction": "entry"}
    own.add("transmission_bookings", booking_id="{}", product="month", first_day=FIRST, capacity_kwh_h=10000, **at)
    for start in intervals(FIRST, WEEK, 60, hour=6):
        own.add("gas_readings", ean="kiln {}", start=start.isoformat(), m3=around(160))
        own.add("transmission_flows", start=start.isoformat(), kwh=around(8000), **at)
    return own.files


SOUND = portfolio()
MEASURED = {
    "electricity_readings": ["kwh", "kwh_feed_in", "kvarh_inductive", "kvarh_capacitive"],
    "gas_readings": ["m3"],
    "transmission_flows": ["kwh"],
}
SLIPS = [(table, chance.randrange(len(SOUND[table])), name) for table, names in MEASURED.items() for name in names]
SLIPS += [
    (table, number, name)
    for table in SOUND.keys() - MEASURED.keys()
    for number, row in enumerate(SOUND[table])
    for name in row
    if name.startswith(("rate", "kwh", "kvarh", "peak", "weighted", "mj_", "contracted"))
]
SLIPS.sort()

cases = Portfolio("2026-03", "2026-03")
cases.add("transmission_points", year=2026, point_id="Border", direction="entry", kind="interconnection")
for direction in ("entry", "exit"):
    cases.add("transmission_reference_prices", year=2026, direction=direction, price=2)
for copy, slip in enumerate([None, *SLIPS]):
    files = deepcopy(SOUND)
    if slip:
        table, number, name = slip
        files[table][number][name] = Decimal(str(files[table][number][name])) * 1000
    for table, rows in files.items():
        for row in rows:
            cases.add(table, **{name: one.format(copy) if isinstance(one, str) else one for name, one in row.items()})

INVOICED = "879999900000000901"
cases.electricity(INVOICED, "630 kVA", FIRST, "Net 0", contracted_kw=400)
cases.documents["invoice.xml"] = document(
    "1",
    [line("Vastrecht", "40.00")],
    [
        point(
            INVOICED,
            *(reading(kind, "KWH", 0, 9000) for kind in ("HOOG", "LAAG")),
            reading("MAXBELASTING", "KWT", 0, 450),
        )
    ],
)


@pytest.fixture
def books(published, tmp_path):
    return Books(published, tmp_path / "warehouse")


def amounts(books, mart):
    """By copy, and by account and component."""
    found = [Counter() for _ in range(len(SLIPS) + 1)]
    for account, component, amount in books.query(
        f"select account_id, component, amount_eur from marts.{mart} where account_id != ?", INVOICED
    ):
        name, copy = account.split()
        found[int(copy)][name, component] += amount
    return found


def grown(sound, slipped):
    return {key for key, amount in slipped.items() if amount >= 10 * sound[key] and amount > 0}


def test_no_slip_of_a_thousand_is_issued(books):
    books.issue(day=date(2026, 4, 5))
    sound, *slipped = amounts(books, "fct_charges")
    issued_sound, *issued = amounts(books, "fct_invoice_lines")
    assert issued_sound == sound
    assert [(slip, grown(sound, own)) for slip, own in zip(SLIPS, issued, strict=True) if grown(sound, own)] == []
    assert sum(bool(grown(sound, own)) for own in slipped) > len(SLIPS) * 0.7


def test_an_implausible_rate_waits_until_it_is_accepted(books):
    copy = 1 + next(at for at, (table, row, _) in enumerate(SLIPS) if SOUND[table][row].get("rate") == 3)
    peak = "select amount_eur from marts.fct_invoice_lines where account_id = ? and component = 'peak_month'"
    waiting = [one["doubt"] for one in books.issue(day=date(2026, 4, 5)).doubts if one["waits"]]
    assert f"The rate of 3000 EUR/kW/month for peak_month large at net {copy} fails the check capacity_rate" in waiting
    assert books.texts(peak, f"office {copy}") == []
    books.issue(day=date(2026, 4, 5), accept_implausible=True)
    assert books.texts(peak, f"office {copy}") == ["450000.00"]
    # What was accepted stays so, and what is impossible is not issued all the same.
    books.change("update intermediate.int_billing__priced set amount_eur = amount_eur + 1 where doubt is not null")
    assert {one["waits_for"] for one in books.issue(day=date(2026, 4, 5)).lines} == {None, "provisional"}
    assert books.texts(peak, f"office {copy}") == ["450000.00", "-450000.00", "450001.00"]


def test_the_quantities_of_a_received_invoice_are_never_issued(books):
    books.issue(day=date(2026, 4, 5), accept_implausible=True)
    issued = books.texts("select component from marts.fct_invoice_lines where account_id = ? order by 1", INVOICED)
    assert issued == ["connection_fee", "metering", "transport_fixed"]
    assert books.lines(INVOICED, "contracted_capacity", "quantity, status") == ["450 provisional"]
    assert books.findings(INVOICED, "quantities_from_invoice") and not books.findings(INVOICED, "doubtful_peak")
