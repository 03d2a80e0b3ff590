"""Worked cases from costs to rates, and the loop back from rates to costs."""

import random
from decimal import Decimal

from support import Portfolio, intervals, run, sheet

cases = Portfolio("2025-01", "2025-12")


def describe(operator, commodity, year, costs=(), fixed=(), flows=(), volumes=()):
    scope = {"operator": operator, "commodity": commodity, "year": year}
    for cost_type, pools in (("dependent", costs), ("independent", fixed)):
        for pool, amount in dict(pools).items():
            cases.add("cost_pools", cost_type=cost_type, pool=pool, amount_eur=amount, **scope)
    for source, target, quantity, *other in flows:
        cases.add(
            "grid_flows", from_level=source, to_level=target, quantity=quantity, to_operator="".join(other), **scope
        )
    for category, carriers in dict(volumes).items():
        for carrier, quantity in carriers.items():
            cases.add("volume_forecasts", category=category, carrier=carrier, quantity=quantity, **scope)


def rates(published, operator, commodity="electricity"):
    query = (
        "select category || ' ' || component, rate from marts.fct_derived_tariffs where operator = ? and commodity = ?"
    )
    return {name: f"{rate.normalize():f}" for name, rate in published.query(query, operator, commodity)}


describe(
    "North",
    "electricity",
    2030,
    costs={"HS/MS": 1000, "MS": 1200, "MS/LS": 400, "LS": 700},
    fixed={"small": 100},
    flows=[
        *[("HS/MS", "MS", 80), ("HS/MS", "consumers", 20), ("MS", "consumers", 400), ("MS", "MS/LS", 9999)],
        *[("MS/LS", "consumers", 100), ("MS/LS", "LS", 300), ("LS", "small", 80), ("LS", "large", 20)],
    ],
    volumes={
        "HS/MS": {"contracted": 15, "contracted_600h": 10, "peak_month": 32, "peak_week": 52},
        "MS": {"contracted": 20, "peak_month": 100, "energy": 400},
        "MS/LS": {"contracted": 5, "peak_month": 25, "energy": 100},
        "LS": {"contracted": 8, "energy_normal": 100, "energy_low": 100, "energy": 75},
        "3x25A": {"connections": 5},
        "3x35A": {"connections": 1},
    },
)
cases.add("parameters", name="low_rate_ratio", operator="North", valid_from="2020-01-01", value=0.5)
cases.add("parameters", name="single_rate_ratio", operator="North", valid_from="2020-01-01", value=0.8)
cases.add(
    "maximum_tariffs",
    operator="North",
    commodity="electricity",
    year=2030,
    category="small",
    component="capacity",
    rate=34,
)


def test_the_cascade(published):
    # HS/MS passes on 80%; MS 300/800 of 2000; the transformer 300/400 of 400; LS 80% of 1750.
    steps = (
        "select pool, own_eur, received_eur, passed_on_eur, kept_eur from marts.fct_cost_cascade "
        "where operator = 'North' and commodity = 'electricity'"
    )
    assert sorted(published.texts(steps)) == [
        "HS/MS 1000 0 800 200",
        "LS 700 1050 1400 350",
        "MS 1200 800 750 1250",
        "MS/LS 400 0 300 100",
        "small 0 1400 0 1400",
    ]


def test_electricity_rates(published):
    assert rates(published, "North") == {
        "HS/MS contracted_capacity": "5",  # 100 / (15 + 10/2)
        "HS/MS peak_month": "2",  # 100 / (32 + 18)
        "MS contracted_capacity": "12.5",  # 312.50 / 25
        "MS/LS contracted_capacity": "32.5",  # and 100 / 5
        "MS peak_month": "2.5",
        "MS/LS peak_month": "2.5",
        "MS energy": "1.25",
        "MS/LS energy": "1.25",
        "LS contracted_capacity": "7",  # 56 / 8
        "LS energy_normal": "1.4",  # 294 / (100 + 50 + 60)
        "LS energy_low": "0.7",
        "LS energy": "1.12",
        "small capacity": "35",  # 1400 / (5 x 4 + 20)
        "small transport_fixed": "25",
    }
    assert "North capacity small of 2030 is 35, above the maximum of 34" in published.findings(None, "above_maximum")[0]


describe(
    "Upper",
    "electricity",
    2030,
    {"HS": 900},
    flows=[("HS", "MS-T", 2, "Lower"), ("HS", "consumers", 1)],
    volumes={"HS": {"contracted": 10, "peak_month": 100}},
)
MS_VOLUMES = {"contracted": 10, "peak_month": 100, "energy": 1000}
describe(
    "Lower",
    "electricity",
    2030,
    {"MS-T": 200},
    {"small": 150},
    [("MS-T", "MS", 3), ("MS-T", "consumers", 1), ("MS", "consumers", 1), ("MS", "LS", -5)],
    {"MS-T": MS_VOLUMES, "MS": MS_VOLUMES, "3x25A": {"connections": 4}},
)


def test_costs_cascade_between_operators_and_through_ms_t(published):
    assert rates(published, "Upper") == {"HS contracted_capacity": "15", "HS peak_month": "1.5"}
    lower = rates(published, "Lower")
    assert (lower["MS-T contracted_capacity"], lower["MS contracted_capacity"]) == ("5", "15")  # 200 and 600, a quarter
    moved = (
        "select operator, cascaded_in_eur from marts.fct_tariff_reconciliation where cascaded_in_eur != 0 order by 1"
    )
    assert published.texts(moved) == ["Lower 600.00", "Upper -600.00"]


def test_fixed_charges_are_pooled_for_electricity(published):
    # (100 + 150) / (6 + 4) connections. North then takes in 50 more than its own costs.
    assert rates(published, "Lower")["small transport_fixed"] == "25"
    pooling = "select operator, pooling_eur from marts.fct_tariff_reconciliation where year = 2030 and pooling_eur != 0"
    assert sorted(published.texts(pooling)) == ["Lower -50.00", "North 50.00"]
    assert any("Loop transport_fixed small of 2025" in text for text in published.findings(None, "unequal_fixed_rate"))


describe(
    "North",
    "gas",
    2030,
    {"small": 900, "profile": 1050, "telemetry-EHD": 1000, "telemetry-HD": 250},
    {"telemetry": 90, "telemetry-LD": 7},
    [("EHD", "HD", 3), ("EHD", "consumers", 1), ("HD", "LD", 1), ("HD", "consumers", 4)],
    {
        "G6-low": {"connections": 10},
        "G6-mid": {"connections": 5},
        "G40": {"connections": 1},
        "G65": {"connections": 1},
        **{f"telemetry-{level}": {"connections": 1, "contracted": 100} for level in ("EHD", "HD", "LD")},
    },
)


def test_gas_rates(published):
    assert rates(published, "North", "gas") == {
        "small capacity": "30",  # 900 / (15 + 15)
        "profile capacity": "10",
        "telemetry-EHD contracted_capacity": "2.5",
        "telemetry-HD contracted_capacity": "8",  # 4/5 of 250 + 750
        "telemetry-LD contracted_capacity": "2",
        "telemetry transport_fixed": "45",
        "telemetry-LD transport_fixed": "7",
    }


describe(
    "Odd",
    "electricity",
    2031,
    {"HS": 100, "TS": "0.01", "LS": 50},
    flows=[("HS", "TS", 1), ("HS", "HS/MS", 1), ("HS", "consumers", 1), ("TS", "HS", 1)],
    volumes={"HS": {"contracted": 0, "peak_month": 7}, "LS": {"contracted": 1, "energy_low": 1}},
)
cases.add(
    "cost_pools",
    operator="Odd",
    commodity="electricity",
    year=2031,
    cost_type="dependent",
    pool="HS",
    amount_eur=0,
    heading="billing",
)


def test_nothing_vanishes(published):
    (row,) = published.texts(
        "select costs_eur, allocated_eur, stranded_eur from marts.fct_tariff_reconciliation where operator = 'Odd'"
    )
    assert row in ("150.01 150.01 125.34", "150.01 150.01 125.35")  # All but half of 100/3, and 16% of 50.
    assert len(published.findings(None, "flow_loop")) == 1
    stranded = [message for message in published.findings(None, "stranded_costs") if "Unusable" not in message]
    assert len(stranded) == 6
    assert any("low_rate_ratio" in message for message in stranded)
    assert "heading: billing is independent" in published.findings(None, "misclassed_cost")[0]


chance = random.Random(3)
cases.add("parameters", name="bill_derived_tariffs", operator="Loop", valid_from="2020-01-01", value=1)
cases.add("parameters", name="low_rate_ratio", operator="Loop", valid_from="2020-01-01", value=0.6)


def some_day():
    return chance.choice(["2020-01-01", f"2025-{chance.randint(1, 12):02}-{chance.randint(1, 28):02}"])


for number in range(60):
    cases.electricity(
        f"loop {number}", chance.choice(["1x10A", "3x25A", "3x50A"]), some_day(), "Loop", production_only=number == 5
    )
    cases.gas(
        f"loop gas {number}", chance.choice(["G4", "G16", "G65"]), some_day(), "Loop", annual_m3=chance.randrange(6000)
    )
for level, contract in {"LS": 40, "MS/LS": 120, "MS": 700, "HS/MS": 2500}.items():
    cases.electricity(
        f"loop {level}",
        "3000 kVA",
        "2025-01-01",
        "Loop",
        valid_to="2025-12-31",
        contracted_kw=contract,
        grid_level=level,
    )
    for start in intervals("2025-01-01", "2025-12-31", 60):
        cases.add(
            "electricity_readings",
            ean=f"loop {level}",
            start=start.isoformat(),
            kwh=f"{chance.uniform(0, 1.02) * contract:.3f}",
        )


def amounts(*pools):
    return {pool: Decimal(chance.randrange(10**5, 10**7)).scaleb(-2) for pool in pools}


FLOWS = [
    ("HS/MS", "MS"),
    ("HS/MS", "consumers"),
    ("MS", "consumers"),
    ("MS/LS", "consumers"),
    ("MS/LS", "LS"),
    ("LS", "small"),
    ("LS", "large"),
]
describe(
    "Loop",
    "electricity",
    2025,
    amounts("HS/MS", "MS", "MS/LS", "LS"),
    amounts("small", "large", "MS"),
    [(*flow, chance.randint(1, 99)) for flow in FLOWS],
)
describe("Loop", "gas", 2025, amounts("small", "profile"), amounts("small", "profile"))


def test_billing_the_derived_rates_recovers_the_costs(published):
    rows = published.query(
        "select commodity, costs_eur, rounding_eur, stranded_eur, billed_revenue_eur from "
        "marts.fct_tariff_reconciliation where operator = 'Loop'"
    )
    assert len(rows) == 2
    for commodity, costs, rounding, stranded, billed in rows:
        ((count, charged),) = published.query(
            "select count(*), sum(amount_eur) from marts.fct_charges where operator = 'Loop' and commodity = ?",
            commodity,
        )
        assert (stranded, billed) == (0, charged)
        # Beyond the rounding of the rates, each line is rounded by at most half a cent.
        assert abs(charged - costs - rounding) <= count * Decimal("0.005")
        assert abs(rounding) < costs / 100


def allow(operator, year, amount, commodity="gas"):
    cases.add("allowed_revenues", operator=operator, commodity=commodity, year=year, amount_eur=amount)


HOMES = {"G6-mid": {"connections": 9001}, "G10": {"connections": 999}}
describe("Capped", "gas", 2041, {"small": 1_000_000}, {"small": 180_000}, volumes=HOMES)
allow("Capped", 2041, 1_500_000)
for component, rate, unit in (("capacity", 2.5, "EUR/m3h/month"), ("transport_fixed", 18, "EUR/year")):
    cases.rate(component, "small", rate, unit, "2040-01-01", "Capped", commodity="gas", valid_to="2040-12-31")
chance = random.Random(31)
for number in range(12):
    pools = {pool: Decimal(chance.randrange(10**8)) / 100 for pool in ("small", "profile", "telemetry")}
    volumes = HOMES | {"G40": {"connections": chance.randrange(1, 99)}, "telemetry": {"contracted": 977}}
    describe(f"Capped {number}", "gas", 2042, pools, {"small": 180_000}, volumes=volumes)
    allow(f"Capped {number}", 2042, Decimal(chance.randrange(2 * 10**7, 10**9)) / 100)
for operator, fixed in {"Cheap": 100, "Dear": 300}.items():
    describe(operator, "electricity", 2043, {"small": 400}, {"small": fixed}, volumes={"3x25A": {"connections": 10}})
    allow(operator, 2043, 1000, "electricity")


def test_rates_stay_under_the_allowed_revenue(published):
    # 1,320,000 over 9,001 x 3 + 999 x 10 m3/h is 35.68242.
    assert rates(published, "Capped", "gas") == {"small capacity": "35.6824", "small transport_fixed": "18"}
    found = published.query(
        "select allowed_revenue_eur, costs_eur, allocated_eur, forecast_revenue_eur "
        "from marts.fct_tariff_reconciliation where operator like 'Capped%'"
    )
    assert len(found) == 13
    for allowed, costs, allocated, forecast in found:
        assert allowed == costs == allocated and allowed - 5 < forecast <= allowed
    # The pooled fixed charge of 20 brings the cheap operator 200, against costs of 100.
    (message,) = published.findings(None, "above_allowed_revenue")
    assert "Cheap for 2043 would bring in EUR 1100.00, above the EUR 1000.00" in message


for year, amounts in {2044: [170_000], 2045: [1_500_000, 1_400_000]}.items():
    describe("Unusable", "gas", year, {"small": 1_000_000}, {"small": 180_000}, volumes=HOMES)
    for amount in amounts:
        allow("Unusable", year, amount)


def test_an_unusable_allowed_revenue_gives_no_rates(published):
    assert rates(published, "Unusable", "gas") == {}
    found = " ".join(published.findings(None, "invalid_value"))
    assert "below the independent costs of EUR 180000.00" in found and "these rows differ" in found


describe("Slipped", "gas", 2046, {"small": 1_000_000}, volumes={"G6-mid": {"connections": 9}})
describe("Slipped", "gas", 2046, {"small": 1_000_000})
allow("Slipped", 2046, 20_000_000)
describe("Slipped", "electricity", 2046, flows=[("MS", "consumers", 10), ("LS", "small", 10)])


def test_the_proposal_names_likely_slips(published, tmp_path):
    run("proposal", "--year", 2046, "--out", tmp_path / "sheet.xlsx", "--warehouse", published.folder)
    told = [row["Details"] for row in sheet(tmp_path / "sheet.xlsx", "Findings")]
    parts = "no plausible rate", "EUR 2000000.00 into EUR 20000000.00", "the same cost", "leads to LS of Slipped"
    assert [sum(part in text for text in told) for part in parts] == [1] * 4
    unfed = [text for text in published.findings(None, "doubtful_proposal") if text.startswith("No flow")]
    assert len(unfed) == 1


def test_the_proposal_sets_a_typical_customer_against_the_year_before(published, tmp_path):
    run("proposal", "--year", 2041, "--out", tmp_path / "sheet.xlsx", "--warehouse", published.folder)
    columns = "Category", "Year before, EUR", "Proposed, EUR", "Change, %"
    # 18 + 10 x 30 against 18 + 10 x 35.6824, and the same for 3 m3/h.
    assert [[row[name] for name in columns] for row in sheet(tmp_path / "sheet.xlsx", "A typical customer")] == [
        ["G10", 318, 374.82, 17.9],
        ["G6-mid", 108, 125.05, 15.8],
    ]
    assert (
        "no cost_pools of 2050" in run("proposal", "--year", 2050, "--warehouse", published.folder, expect=(1,)).stderr
    )
