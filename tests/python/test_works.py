"""Worked cases of connection works, restitution and requests."""

import pytest
from pypdf import PdfReader

from rates import add_electricity_rates, add_gas_rates
from support import Portfolio, run

cases = Portfolio("2026-01", "2026-12")
add_electricity_rates(cases)
add_gas_rates(cases)
for commodity in ("electricity", "gas"):
    for component, rate in {"new_connection": 1000, "removal": 600, "switch_off": 90, "switch_on": 70}.items():
        cases.rate(component, "works", rate, "EUR", commodity=commodity)
    cases.rate("new_connection_length", "works", 30, "EUR/m", commodity=commodity)
    cases.rate("paving", "works", 12.5, "EUR/m", commodity=commodity)


def work(name, kind="new", commodity="gas", capacity=10, costs=(), **rest):
    row = {"operator": "Test", "work_date": "2026-03-10", "ean": name} | rest
    cases.add("connection_works", work_id=name, kind=kind, commodity=commodity, capacity=capacity, **row)
    for heading, quantity, cost in costs:
        part = {"heading": heading, "description": "#strong[=1+1]", "quantity": quantity, "unit_cost_eur": cost}
        cases.add("work_costs", work_id=name, **part)


work("25 m", commodity="electricity", length_m=25)
work("25.5 m", commodity="electricity", length_m=25.5, paving_m=4)
work("facade 21", length_m=21, through_facade=True)
work("facade 22", length_m=22, through_facade=True, straight_line_m=20)
work("at the factor", length_m=90, straight_line_m=50)
work("past the factor", length_m=91, straight_line_m=50)
work("large gas", capacity=41, length_m=91, straight_line_m=50, through_facade=True)
work("own category", length_m=10, category="Type A 1")
cases.rate("new_connection", "type\xa0a 1", 1234, "EUR", commodity="gas")


def test_new_connections(published):
    assert published.bill("25 m", "2026-03") == {"new_connection": "1000.00"}
    assert published.bill("own category", "2026-03") == {"new_connection": "1234.00"}
    extra = {"new_connection": "1000.00", "new_connection_length": "15.00", "paving": "50.00"}
    assert published.bill("25.5 m", "2026-03") == extra
    # 4 + 21 is the standard 25 m. 1.3 x 50 m is 65 m, which limits small connections only.
    metres = {"facade 21": [], "facade 22": ["1"], "at the factor": ["65"], "past the factor": ["65"]}
    for name, expected in (metres | {"large gas": ["66"]}).items():
        assert published.lines(name, "new_connection_length") == expected, name


ESTIMATE = [("material_link", 100, 55.555), ("Arbeid knip", 8, 90), ("labour_cut", 2, 120)]
work("10 MVA", commodity="electricity", capacity=10000, length_m=10)
work("11 MVA", commodity="electricity", capacity=11000, costs=ESTIMATE)
work("offer", commodity="electricity", capacity=11000, costs=ESTIMATE, quote_only=True, work_date="2027-05-01")
work("deviation", length_m=10, deviating=True, costs=[("labour", 3, 80)])
work("tendered", commodity="electricity", capacity=2000, tendered=True, costs=ESTIMATE)


def test_quotes(published, tmp_path):
    assert published.bill("10 MVA", "2026-03") == {"new_connection": "1000.00"}
    assert published.bill("11 MVA", "2026-03") == {"quoted_work": "6515.50"}
    assert published.bill("deviation", "2026-03") == {"new_connection": "1000.00", "quoted_work": "240.00"}
    assert "hours only" in published.findings("tendered", "invalid_work")[0]
    assert published.lines("tendered", "quoted_work") == published.lines("offer", "quoted_work") == []
    totals = "select net_eur, vat_eur, gross_eur from marts.fct_quotes where work_id = 'offer'"
    assert published.texts(totals) == ["6515.50 1368.26 7883.76"]
    run("quote", "offer", tmp_path / "quote.pdf", "--warehouse", published.folder)
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "quote.pdf").pages)
    assert all(part in text for part in ("arbeid knip", "960.00", "7,883.76", "#strong[=1+1]"))
    assert {"100", "55.555", "8", "90.00"} <= set(text.split())
    assert (
        "no complete quote"
        in run("quote", "tendered", tmp_path / "no.pdf", "--warehouse", published.folder, expect=(1,)).stderr
    )


work("cheap change", "change", "electricity", length_m=30, costs=[("labour_link", 1, 1750)])
work("dear change", "change", "electricity", length_m=30, costs=[("labour_link", 1, 1750.01)])
cases.add("parameters", valid_from="2009-01-01", name="gas_removal_up_front", operator="Test", value=1)
work("site", length_m=10, temporary=True)
work("site ends", "removal", ean="site", temporary=True, work_date="2026-09-01")
for name, back_on in (("a year off", "2026-02-01"), ("longer off", "2026-02-02")):
    work(name, "switch_off", work_date="2025-02-01")
    work(f"{name} ends", "switch_on", ean=name, work_date=back_on)


def test_changes_removal_and_switching(published):
    # New with 5 m extra, and a removal: 1000 + 150 + 600.
    assert published.bill("cheap change", "2026-03") == {"quoted_work": "1750.00"}
    assert published.bill("dear change", "2026-03") == {"quoted_work": "1750.01", "change_cap": "-0.01"}
    assert published.lines("site", "removal", "month, amount_eur") == ["2026-03-01 600.00", "2026-09-01 0.00"]
    assert published.bill("a year off", "2026-02") == {"switch_on": "70.00"}
    assert (published.codes("a year off"), published.codes("longer off")) == (set(), {"switched_off_too_long"})


cases.rate("connection_change", "works", 1800, "EUR")
work("paved change", "change", "electricity", length_m=30, paving_m=8)


def test_paving_comes_on_top_of_the_cap(published):
    assert published.bill("paved change", "2026-03") == {
        "connection_change": "1800.00",
        "change_cap": "-50.00",
        "paving": "100.00",
    }


FAULTS = {
    "no length": ({}, "length_m"),
    "short cut": ({"length_m": 30, "straight_line_m": 31}, "straight_line_m"),
    "backwards": ({"length_m": 5, "ordered_on": "2026-04-01"}, "ordered_on"),
    "no estimate": ({"capacity": 1601}, "work_id"),
}
for name, (cells, _) in FAULTS.items():
    work(name, **cells)
work("no rate", operator="Stedin", length_m=5)


@pytest.mark.parametrize("name", FAULTS)
def test_an_impossible_work_is_not_charged(published, name):
    assert f"column {FAULTS[name][1]}:" in published.findings(name, "invalid_work")[0]
    assert published.bill(name, "2026-03") == {}


def test_work_without_a_rate(published):
    assert "new_connection (category works, capacity 10, unit EUR)" in published.findings("no rate", "no_tariff")[0]


for name, value in (("management", 0.012), ("replacement", 0.024)):
    cases.add("parameters", valid_from="2009-01-01", name=f"bespoke_{name}_share", operator="Test", value=value)
for year, level in ((2024, 120), (2026, 126)):
    cases.add("price_indices", price_index="CPI", year=year, level=level)
AGREEMENTS = {
    "drops": {"replacement": True, "switched_on": "2026-03-01"},
    "returns": {"price_index": "none", "switched_on": "2026-03-31", "catch_up_eur": 5000},
    # 22 months of 1,000,000 x 2.4% / 12 were not paid.
    "at the limit": {"price_index": "none", "switched_on": "2026-03-10", "catch_up_eur": 44000},
    "past the limit": {"price_index": "none", "switched_on": "2026-03-10", "catch_up_eur": 44000.01},
    "no level for 2025": {"switched_on": "2026-03-10", "catch_up_eur": 45000},
    "unindexed": {"price_index": "steel"},
}
for name, cells in AGREEMENTS.items():
    cases.electricity(name, "12000 kVA", valid_to="2026-04-30", grid_level="TS", contracted_kw=9000)
    cases.add("bespoke_agreements", ean=name, valid_from="2024-06-01", investment_eur=1000000, **cells)


def test_bespoke_periodic_fee(published):
    def fees(name, month):
        return published.lines(name, "connection_fee", "line_ref, amount_eur", month)

    # 1,000,000 x 126 / 120 is 1,050,000; 1.2% and 2.4% of that, over 12.
    assert fees("drops", "2026-03") == ["management 1050.00", "replacement 2100.00"]
    assert fees("drops", "2026-04") == ["management 1050.00"]
    assert fees("returns", "2026-03") == ["management 1000.00"]
    assert fees("returns", "2026-04") == ["management 1000.00", "replacement 2000.00"]
    assert published.lines("returns", "replacement_catch_up", "amount_eur") == ["5000.00"]
    assert "no_bespoke_fee" not in published.codes("drops")
    assert "steel for 2024 and one for 2026" in published.findings("unindexed", "invalid_agreement")[0]


def test_a_catch_up_is_held_to_the_fees_not_paid(published):
    statuses = {"at the limit": "final", "past the limit": "provisional", "no level for 2025": "provisional"}
    assert {name: published.lines(name, "replacement_catch_up", "status")[0] for name in statuses} == statuses
    assert "44000.00; lower it" in published.findings("past the limit", "catch_up_too_high")[0]
    assert "44300.00 by estimate" in published.findings("no level for 2025", "catch_up_unchecked")[0]


def claim(name, connected_on, commodity="gas", **rest):
    row = {"ean": name, "capacity": 10, "shared_on": "2026-05-01", "to_m": 60, "nearer_to_cable": True} | rest
    terms = {"operator": "Test", "rate_eur_per_m": 30, "paid_eur": 1500}
    cases.add("restitution_claims", claim_id=name, commodity=commodity, connected_on=connected_on, **terms, **row)


ASKED = {"requested_on": "2026-06-10"}
CLAIMS = {
    # 60 m at 30.00 is capped at the 1,500.00 paid; 26 of 39 years are left.
    "gas 13": (("2013-01-01",), ASKED, "granted 2026-06-10 1000.00"),
    "gas under 7": (("2019-05-02",), {"to_m": 39}, "granted 2026-05-01 990.00"),
    "gas 7": (("2019-05-01",), {"to_m": 39}, "on_request None 960.00"),
    "gas 38": (("2011-01-01",), {"shared_on": "2049-12-31", "to_m": 39}, "on_request None 30.00"),
    "gas 39": (("2011-01-01",), {"shared_on": "2050-01-01"}, "refused None None"),
    "gas of 2010": (("2010-12-31",), ASKED, "refused None None"),
    "gas large of 2019": (("2019-12-31",), {"capacity": 41}, "refused None None"),
    "gas large of 2020": (("2020-01-01",), {"capacity": 1600, "to_m": 39}, "granted 2026-05-01 990.00"),
    "gas too large": (("2020-01-01",), {"capacity": 1601}, "refused None None"),
    "gas stayed": (("2025-01-01",), {"temporary": True, "shared_on": "2025-08-01"}, "granted 2026-08-01 1500.00"),
    "gas left": (("2025-01-01",), {"temporary": True, "removed_on": "2026-09-01"}, "refused None None"),
    "power under 7": (("2019-05-02", "electricity"), {"to_m": 30}, "granted 2026-05-01 900.00"),
    "power 7": (("2019-05-01", "electricity"), {}, "on_request None 1500.00"),
    "power 25": (("2001-05-01", "electricity"), ASKED, "granted 2026-06-10 1500.00"),
    "power past 25": (("2001-04-30", "electricity"), ASKED, "refused None None"),
    "power far": (("2024-01-01", "electricity"), {"nearer_to_cable": False}, "refused None None"),
    "power at home": (("2024-01-01", "electricity"), {"same_property": True}, "refused None None"),
    "power 11 MVA": (("2024-01-01", "electricity"), {"capacity": 11000}, "negotiated None None"),
    "power next": (("2019-05-02", "electricity"), {"ean": "power under 7", "from_m": 30}, "granted 2026-05-01 600.00"),
    "power twice": (
        ("2019-05-02", "electricity"),
        {"ean": "power under 7", "from_m": 59, "to_m": 70},
        "invalid None None",
    ),
}
for name, (arguments, cells, _) in CLAIMS.items():
    claim(name, *arguments, **cells)


@pytest.mark.parametrize("name", CLAIMS)
def test_restitution(published, name):
    expected = CLAIMS[name][2]
    assert published.texts(
        "select outcome, due_on, amount_eur from marts.fct_restitutions where claim_id = ?", name
    ) == [expected]
    lines = published.texts("select 'granted', first_day, -amount_eur from marts.fct_charges where line_ref = ?", name)
    assert lines == [expected] * expected.startswith("granted")


def test_the_same_metres_are_paid_once(published):
    assert "claim power next covers some of these metres" in published.findings("power under 7", "invalid_claim")[0]


for name, ordered_on, cost in (
    ("3 months", "2025-12-10", 100000),
    ("longer", "2025-12-09", 99999.99),
    ("limit", "2025-12-09", 100000),
    ("dearer", "2025-12-09", 100000.01),
):
    work(name, capacity=2500, ordered_on=ordered_on, started_on="2026-02-01", costs=[("labour", 1, cost)])
cases.electricity("advancer", "3x25A")
for month in range(1, 13):
    cases.add("advances", ean="advancer", month=f"2026-{month:02}", amount_eur=30)


def test_payment_schedules_and_advances(published):
    def schedule(name):
        query = "select due_on, amount_eur from marts.fct_payment_schedules where work_id = ? order by instalment"
        return published.texts(query, name)

    assert schedule("3 months") == ["2025-12-10 100000.00"]
    assert schedule("longer") == ["2025-12-09 25000.00", "2026-02-01 50000.00", "2026-03-10 24999.99"]
    assert len(schedule("limit")) == 3
    assert schedule("dearer") == ["None 100000.01"]
    # 365 days at 1.05, less 12 x 30.
    assert published.texts("select balance_eur, is_final from marts.fct_advance_settlements") == ["23.25 True"]


def request(name, ean, received_on, kind="category", commodity="gas", **rest):
    cases.add(
        "change_requests", request_id=name, ean=ean, commodity=commodity, kind=kind, received_on=received_on, **rest
    )


def outcomes(published, ean):
    return published.texts(
        "select outcome, effective_on from marts.fct_requests where ean = ? order by received_on", ean
    )


for day in (14, 15):
    cases.gas(f"on the {day}th", "G10", valid_to="2026-08-31", supplier="First")
    cases.gas(f"on the {day}th", "G10", "2026-09-01", supplier="Second")
    request(
        f"meter {day}",
        f"on the {day}th",
        "2026-04-24",
        meter_type="G16",
        completed_on=f"2026-05-{day}",
        answered_on=f"2026-05-{day - 2}",
    )
cases.gas("rose", "G10", valid_to="2025-05-31")
cases.gas("rose", "G25", "2025-06-01")
request("too soon", "rose", "2026-05-31", meter_type="G16", completed_on="2026-06-05")
request("in time", "rose", "2026-06-01", meter_type="G10", completed_on="2026-06-05")
request("waits", "rose", "2026-08-01", meter_type="G16")


def test_category_requests(published):
    assert outcomes(published, "on the 14th") == ["granted 2026-06-01"]
    assert outcomes(published, "on the 15th") == ["granted 2026-07-01"]
    assert published.lines("on the 14th", "capacity", "category") == ["G10"] * 5 + ["G16"] * 7
    assert outcomes(published, "rose") == ["refused None", "granted 2026-07-01", "pending None"]
    assert published.lines("rose", "capacity", "category") == ["G25"] * 6 + ["G10"] * 6
    # From Friday 24 April, past King's Day and Liberation Day.
    deadlines = "select assess_by, answer_by from marts.fct_requests where request_id = 'meter 14'"
    assert published.texts(deadlines) == ["2026-05-04 2026-05-12"]
    assert (published.codes("on the 14th"), published.codes("on the 15th")) == (set(), {"late_answer"})


def ask(ean, received_on, capacity, commodity="electricity", kind="contract", **rest):
    request(f"{ean} {received_on}", ean, received_on, kind, commodity, capacity=capacity, **rest)


cases.electricity("plant", "1000 kVA", grid_level="MS", contracted_kw=400)
ask("plant", "2026-01-31", 600)
ask("plant", "2026-03-10", 500)
ask("plant", "2026-04-10", 550, circumstances_changed=True, wanted_from="2026-06-15")
cases.electricity("jammed", "1000 kVA", grid_level="MS", contracted_kw=400, congestion_area=True)
ask("jammed", "2026-02-01", 401)
ask("jammed", "2026-03-01", 399)
cases.electricity("high", "8000 kVA", grid_level="HS/MS", contracted_kw=4000)
for day, kw in (("2026-02-01", 4100), ("2026-11-30", 4200), ("2026-12-01", 4300)):
    ask("high", day, kw)
cases.add("parameters", valid_from="2009-01-01", name="day_contract_notice_days", operator="Test", value=28)
cases.gas("kiln", "G250", telemetry=True, contracted_m3h=200, grid_level="HD")
ask("kiln", "2026-02-20", 300, "gas", completed_on="2026-03-31")
ask("kiln", "2026-05-01", 400, "gas", capacity_available=False)
for day in ("2026-06-03", "2026-06-04"):
    ask("kiln", day, 50, "gas", "day_contract", wanted_from="2026-07-01", wanted_to="2026-07-01")
ask("nobody", "2026-01-01", 10)


def test_contract_requests(published):
    assert outcomes(published, "plant") == ["granted 2026-02-01", "refused None", "granted 2026-07-01"]
    assert published.lines("plant", "contracted_capacity") == ["400"] + ["600"] * 5 + ["550"] * 6
    assert outcomes(published, "jammed") == ["refused None", "granted 2026-04-01"]
    assert outcomes(published, "high") == ["granted 2026-03-01", "refused None", "granted 2027-01-01"]
    assert outcomes(published, "kiln") == ["granted 2026-04-01", "refused None", "granted 2026-07-01", "refused None"]
    assert published.lines("kiln", "contracted_capacity") == ["200"] * 3 + ["300"] * 9
    assert published.lines("kiln", "day_contract") == ["50"]
    assert "column ean" in published.findings("nobody", "invalid_request")[0]


def peaks(ean, capacity, contracted_kw, by_month, grid_level="MS"):
    cases.electricity(ean, capacity, grid_level=grid_level, contracted_kw=contracted_kw)
    for month, kw in by_month.items():
        cases.add("electricity_usage", ean=ean, month=month, kwh=1000, peak_kw=kw)


peaks("anew", "1000 kVA", 400, {"2025-03": 500, "2025-09": 600})
ask("anew", "2025-04-10", 400)
peaks("no wait", "8000 kVA", 4000, {"2025-12": 5000}, "HS/MS")
ask("no wait", "2026-03-10", 4000)
peaks("moved up", "4000 kVA", 1400, {"2025-12": 1600}, "HS/MS")
ask("moved up", "2026-03-10", 1550)
for ean, day in (("barred", "2026-02-20"), ("free", "2026-02-21")):
    cases.gas(ean, "G250", valid_to="2025-12-31", telemetry=True, contracted_m3h=200)
    cases.gas(ean, "G250", "2026-01-01", telemetry=True, contracted_m3h=300)
    ask(ean, day, 200, "gas", completed_on="2026-03-10")


def test_a_lowering_waits_only_where_the_code_says_so(published):
    # It would wait until March 2026, but September's overrun starts the twelve months anew.
    assert outcomes(published, "anew") == ["granted 2026-09-01"]
    assert published.lines("anew", "contracted_capacity") == ["600"] * 8 + ["400"] * 4
    for ean in ("no wait", "moved up", "free"):
        assert outcomes(published, ean) == ["granted 2026-04-01"]
        assert not published.findings(ean, "early_lowering")
    assert outcomes(published, "barred") == ["refused None"]


for ean, month in (("in window", "2026-09"), ("on its edge", "2026-10"), ("after window", "2026-11")):
    peaks(ean, "1000 kVA", 900, {month: 700})
    ask(ean, "2025-10-10", 500, wanted_from="2026-03-01")


def test_the_window_of_a_lowering_runs_from_its_request(published):
    assert published.lines("in window", "contracted_capacity") == ["900"] * 2 + ["700"] * 10
    assert published.lines("after window", "contracted_capacity") == ["900"] * 2 + ["500"] * 8 + ["700"] * 2
    # A monthly figure does not say whether the peak came before 10 October.
    assert published.lines("on its edge", "contracted_capacity", "status", "2026-03") == ["provisional"]
