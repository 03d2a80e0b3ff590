"""Worked transmission cases, with forecasts chosen so that the reference prices are round."""

import random
from decimal import Decimal
from fractions import Fraction as F

import pytest
from scipy.optimize import linprog

from support import Portfolio, cents, rounded, run

cases = Portfolio("2024-01", "2026-06")
POINTS = [("Frontier", "entry", "interconnection"), ("Salt", "entry", "storage"), ("Quay", "entry", "lng")]
POINTS += [("Frontier", "exit", "interconnection"), ("Salt", "exit", "storage"), ("City", "exit", "regional")]
cases.add("transmission_revenues", year=2024, allowed_revenue_eur=8_540_000)
for point, direction, kind in POINTS:
    cases.add(
        "transmission_points", year=2024, point_id=point, direction=direction, kind=kind, forecast_kwh_h=1_000_000
    )
for direction in ("entry", "exit"):
    denied = {"kind": "storage", "forecast_kwh_h": 1_000_000, "discount_denied": True}
    cases.add("transmission_points", year=2024, point_id="Shared store", direction=direction, **denied)
cases.add(
    "transmission_points", year=2024, point_id="301546", direction="entry", kind="interconnection", forecast_kwh_h=0
)
cases.add("transmission_reference_prices", year=2025, direction="entry", price=2)
cases.add("transmission_reference_prices", year=2025, direction="exit", price="3.65")
cases.add("transmission_reference_prices", year=2025, direction="entry", kind="lng", price="1.7")
cases.add("transmission_reference_prices", year=2026, direction="entry", price="3.65")
cases.add("transmission_reference_prices", year=2026, direction="exit", price="3.65")

# Both directions pay for 3.4 of their 4 million kWh/h, so c = 4/3.4. Entry: 0.4 x 8.54 / 4 x c.
ENTRY = rounded(F("0.854") * 4 / F("3.4"), 8)


def reference_prices(published, year):
    return published.texts(
        "select direction, kind, price from marts.fct_reference_prices where year = ? order by all", year
    )


def test_reference_prices(published):
    assert reference_prices(published, 2024) == [
        "entry lng 1.00470588",
        "entry standard 1.00470588",
        "entry storage 0.40188235",
        "exit standard 1.50705882",
        "exit storage 0.60282353",
    ]


def test_published_prices_can_be_entered(published):
    assert reference_prices(published, 2025) == [
        "entry lng 1.7",
        "entry standard 2",
        "entry storage 0.5",
        "exit standard 3.65",
        "exit storage 0.9125",
    ]


for year in (2026, 2027):
    cases.add("transmission_points", year=year, point_id="Quay", direction="entry", kind="lng", forecast_kwh_h=1)
cases.add("transmission_reference_prices", year=2027, direction="entry", price="3.65")


def test_the_lng_discount_ends_with_2026(published):
    assert "entry lng 2.92" in reference_prices(published, 2026)
    assert "entry lng 3.65" in reference_prices(published, 2027)


def book(name, product, first_day, capacity=1000, shipper=None, point="Frontier", direction="entry", **rest):
    row = {"point_id": point, "direction": direction, "product": product, "first_day": first_day}
    cases.add("transmission_bookings", booking_id=name, shipper=shipper or name, capacity_kwh_h=capacity, **row, **rest)


def rates(published, shipper, component="booking"):
    return {Decimal(rate) for rate in published.lines(shipper, component, "rate")}


LEAP = {
    "quarter": ("2024-01-01", F("1.25") * F("1.553") * F(91, 366)),
    "month": ("2024-02-01", F("1.5") * F("1.667") * F(29, 366)),
    "day": ("2024-02-29", F("1.75") * F("1.753") * F(1, 366)),
    "within_day": ("2024-07-01", F("1.75") * F("0.583") * F(10, 8784)),
}
for product, (first_day, _) in LEAP.items():
    book(f"leap {product}", product, first_day, hours=10 if product == "within_day" else "")


def test_products_in_a_leap_year(published):
    for product, (_, factor) in LEAP.items():
        assert rates(published, f"leap {product}") == {rounded(F(ENTRY) * factor, 8)}
    shares = published.lines("leap quarter", "booking", "share_numerator, share_denominator")
    assert shares == ["31 91", "29 91", "31 91"]


book("gas year", "year", "2025-04-01", 365_000)


def test_a_year_product_over_two_years(published):
    # (9 x 2 + 3 x 3.65) / 12 = 2.4125, and 365,000 kWh/h pays 2412.50 a gas day.
    assert rates(published, "gas year") == {Decimal("2.4125")}
    assert published.bill("gas year", "2026-02") == {"booking": "67550.00"}
    assert published.bill("gas year", "2026-04") == {}
    shown = run("explain", "gas year", "2026-02", "--warehouse", published.folder).stdout
    assert "365,000 kWh/h x 2.4125 EUR/kWh/h x 28/365 = EUR 67,550.00" in shown


for direction in ("entry", "exit"):
    book(f"wheel {direction}", "day", "2026-01-05", shipper="wheeler", direction=direction, firmness="wheeling")
book("listed", "day", "2026-05-27", point="301546", firmness="interruptible")
book("listed later", "day", "2026-05-28", point="301546", firmness="interruptible")
book("other point", "day", "2026-05-28", firmness="interruptible")
book("in between", "day", "2025-05-28", firmness="interruptible")
book("with a parameter", "day", "2024-05-28", firmness="interruptible")
cases.add("parameters", name="interruptible_discount", valid_from="2024-01-01", valid_to="2024-12-31", value=0.5)


def test_discounts(published):
    # A day in 2026 costs 0.0175 x its seasonal factor: 0.0310275 in January, 0.0143325 in May.
    assert rates(published, "wheeler") == {Decimal("0.00186165")}
    assert rates(published, "listed") == {Decimal("0.00029382")}  # 97.95% off
    assert rates(published, "listed later") == {Decimal("0.00024079")}  # 98.32% off
    assert rates(published, "other point") == {Decimal("0.01433107")}  # 0.01% off
    assert "parameter interruptible_discount" in published.findings("in between", "no_tariff")[0]
    assert published.codes("with a parameter") == set()


FAULTY = {
    "B-nowhere": ("invalid_booking", {"product": "month", "first_day": "2026-01-01", "point": "Nowhere"}),
    "B-february": ("invalid_booking", {"product": "quarter", "first_day": "2026-02-01"}),
    "B-half": ("invalid_booking", {"product": "month", "first_day": "2026-01-01", "firmness": "wheeling"}),
    "B-hours": ("invalid_booking", {"product": "within_day", "first_day": "2026-03-28", "hours": 24}),
    "B-unpriced": ("no_tariff", {"product": "year", "first_day": "2026-04-01", "direction": "exit"}),
}
for name, (_, row) in FAULTY.items():
    book(name, shipper="sloppy", **row)
book("B-sound", "day", "2026-01-05", shipper="sloppy")


def test_a_faulty_booking_is_named(published):
    for name, (code, _) in FAULTY.items():
        assert any(f"booking {name} " in message for message in published.findings("sloppy", code)), name
    assert published.lines("sloppy", "booking", "line_ref") == ["B-sound"]


def flows(shipper, first, last, spikes, point="Frontier", **rest):
    where = {"shipper": shipper, "point_id": point, "direction": "exit"}
    cases.flow(first, last, 900, spikes, "transmission_flows", "kwh", **where, **rest)


book("base", "month", "2025-01-01", shipper="flowing", direction="exit")
book("top-up", "within_day", "2025-01-03", 500, shipper="flowing", direction="exit", hours=2)
SPIKES = {"2025-01-01 12:00": 1020, "2025-01-02 12:00": 1021, "2025-01-03 05:00": 1030}
flows("flowing", "2025-01-01", "2025-01-03", SPIKES | {"2025-01-04 03:00": 1100, "2025-01-04 04:00": 1500})
book("old", "month", "2024-12-01", direction="exit")
flows("old", "2024-12-01", "2024-12-01", {"2024-12-01 12:00": 1001})
flows("excused", "2025-01-01", "2025-01-01", {}, exempt_reason="instructed")
flows("regional", "2025-01-01", "2025-01-01", {}, point="City")


def test_transmission_overruns(published):
    # January's month product: 3.65 x 1.5 x 1.715 x 31/365 = 0.797475.
    lines = published.lines("flowing", "overrun", "first_day, quantity, amount_eur")
    assert lines == ["2025-01-02 30 23.92", "2025-01-03 100 79.75"]
    assert published.lines("old", "overrun") == ["1"]
    assert published.lines("excused", "overrun") == published.lines("regional", "overrun") == []


for month in range(1, 13):
    cases.add(
        "regional_exit_plans", month=f"2025-{month:02}", user_type="profile", capacity_kwh_h=300 if month == 1 else 100
    )
for month in ("2025-01", "2025-02"):
    for user_type in ("profile", "telemetry"):
        row = {"month": month, "user_type": user_type, "capacity_kwh_h": 3000}
        cases.add("regional_exit_capacities", shipper="retailer", point_id="City", **row)


for month in range(1, 13):
    cases.add("regional_exit_plans", month=f"2026-{month:02}", user_type="profile", capacity_kwh_h=100)
cases.add(
    "regional_exit_capacities",
    shipper="by days",
    point_id="City",
    month="2026-02",
    user_type="profile",
    capacity_kwh_h=1,
)


def test_regional_exit_prices(published):
    # 100 by year, and 200 for January: (200 x 0.797475 + 100 x 3.65/12) / 300, and then 3.65/12.
    assert published.lines("retailer", "regional_exit", "rate") == ["0.63303889", "0.30416667"]
    assert published.lines("by days", "regional_exit", "rate") == ["0.28"]  # 3.65 x 28/365
    assert len(published.findings("retailer", "no_tariff")) == 2


chance = random.Random(5)
NEEDS = {
    f"planner {number}": [chance.choice([0, 500, chance.randrange(1000), chance.randrange(1000)]) for _ in range(12)]
    for number in range(60)
}
NEEDS["planner 0"] = [100] * 12
for shipper, needs in NEEDS.items():
    for month, need in enumerate(needs, 1):
        row = {"month": f"2025-{month:02}", "capacity_kwh_h": need}
        cases.add("transmission_needs", shipper=shipper, point_id="Frontier", direction="exit", **row)
book("too much", "year", "2025-01-01", 365, shipper="planner 0", direction="exit")
LENGTH = {"year": 12, "quarter": 3, "month": 1}


def covers(product, first_day, month):
    return first_day.month <= month < first_day.month + LENGTH[product]


def test_the_mix_is_as_cheap_as_a_linear_programme(published):
    products = published.query(
        "select product, month, price from marts.fct_transmission_prices where direction = 'exit' and "
        "kind = 'standard' "
        "and year(month) = 2025 and (product in ('quarter', 'month') or (product = 'year' and month(month) = 1))"
    )
    matrix = [[-covers(product, first, month) for product, first, _ in products] for month in range(1, 13)]
    for shipper, needs in NEEDS.items():
        best = linprog([float(price) for *_, price in products], matrix, [-need for need in needs])
        query = "select product, first_day, capacity_kwh_h, price from marts.fct_booking_advice where shipper = ?"
        advice = published.query(query, shipper)
        assert float(sum(capacity * price for *_, capacity, price in advice)) == pytest.approx(best.fun, rel=1e-9)
        for month, need in enumerate(needs, 1):
            assert sum(capacity for product, first, capacity, _ in advice if covers(product, first, month)) >= need


def test_the_saving_against_what_was_booked(published):
    savings = "select booked_eur, advised_eur, saving_eur from marts.fct_booking_savings where shipper = 'planner 0'"
    assert published.texts(savings) == ["1332.25 365.00 967.25"]


for contract, payment in {"blend": "spread", "treat": "once"}.items():
    capital = {"investment_eur": 1_000_000, "depreciation_years": 10, "return_rate": 0.05, "expected_kwh": 2_000_000}
    cases.add(
        "processing_contracts",
        contract_id=contract,
        shipper=contract,
        first_month="2024-01",
        months=24,
        payment=payment,
        **capital,
    )
    cases.add("processing_costs", contract_id=contract, cost_type="operating", amount_eur=30_000)
    cases.add(
        "processing_costs", contract_id=contract, cost_type="other", amount_eur=50_000, share=0.1, cost_key="hours"
    )
cases.add("processing_costs", contract_id="blend", cost_type="operating", amount_eur=8000, variable=True)
cases.add("processing_volumes", contract_id="blend", month="2024-01", kwh=150_000)


def test_processing(published):
    # Depreciation 200,000; return 5% x 900,000 x 2; operating 60,000; other 10,000. Variable 8000 / 2,000,000.
    assert published.lines("treat", "processing_fixed", "month, amount_eur") == ["2024-01-01 360000.00"]
    assert published.bill("blend", "2024-01") == {
        "processing_fixed": str(cents(F(360_000, 24))),
        "processing_variable": "600.00",
    }
    assert len(published.lines("blend", "processing_fixed")) == 24
    assert len(published.findings("blend", "missing_readings")) == 23
