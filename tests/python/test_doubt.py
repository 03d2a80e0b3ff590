"""What a conflicting or impossible reading raises is provisional in every month that it reaches."""

from rates import add_electricity_rates, add_gas_rates
from support import Portfolio, run

cases = Portfolio("2026-02", "2026-03")
add_electricity_rates(cases)
add_gas_rates(cases)
DAYS, PEAK = ("2026-01-01", "2026-03-31"), "2026-02-10 12:00"


def connection(ean, spikes, capacity="630 kVA", contracted_kw=400, rival=None, **row):
    cases.electricity(ean, capacity, DAYS[0], contracted_kw=contracted_kw, **row)
    cases.load(ean, *DAYS, 100, spikes, minutes=60)
    if rival:
        cases.add("electricity_readings_rival", ean=ean, start=rival, kwh=100)


def contracts(published, ean):
    return published.lines(ean, "contracted_capacity", "quantity, status")


connection("twice", {PEAK: 1260})
connection("more than twice", {PEAK: 1260.001})
connection("in history", {"2026-01-10 12:00": 50_000})
connection("conflict", {PEAK: 500}, rival=PEAK)
connection("conflict beside", {PEAK: 500, "2026-02-10 13:00": 450}, rival="2026-02-10 13:00")
connection("passed later", {PEAK: 500, "2026-03-10 12:00": 600}, rival=PEAK)
connection("reaches back", {"2026-03-10 12:00": 99_000}, "9000 kVA", 4000, grid_level="HS/MS")
connection("next category", {"2026-01-10 12:00": 400}, contracted_kw=200, rival="2026-01-10 12:00", grid_level="MS")


def test_above_twice_the_capacity_is_an_error(published):
    assert contracts(published, "twice") == ["1260 final"] * 2
    assert "above_capacity" in published.codes("twice")
    assert contracts(published, "more than twice") == ["1260.001 provisional"] * 2
    assert published.lines("more than twice", "energy", "status") == ["provisional", "final"]
    assert "in electricity_readings.csv" in published.findings("more than twice", "impossible_reading")[0]


def test_doubt_travels_with_the_contract(published):
    for ean, kw in {"in history": 50_000, "conflict": 500, "reaches back": 99_000}.items():
        assert contracts(published, ean) == [f"{kw} provisional"] * 2
        assert len(published.findings(ean, "doubtful_peak")) == 2
    assert contracts(published, "conflict beside") == ["500 final"] * 2
    assert contracts(published, "passed later") == ["500 provisional", "600 final"]


def test_a_category_that_doubt_raised_is_in_doubt(published):
    finals = "select distinct component from marts.fct_charges where account_id = 'next category' and status = 'final'"
    assert published.texts(finals) == ["connection_fee"]


for ean, m3 in {"gas spike": 801, "gas conflict": 300, "gas sound": 800}.items():
    cases.gas(ean, "G250", DAYS[0], telemetry=True, contracted_m3h=200)
    cases.flow(*DAYS, 100, {PEAK: m3}, ean=ean)
cases.add("gas_readings_rival", ean="gas conflict", start=PEAK, m3=100)


def test_doubt_travels_with_a_gas_overrun(published):
    assert published.lines("gas sound", "overrun", "quantity, status") == ["600 final"] * 2
    assert published.lines("gas spike", "overrun", "quantity, status") == ["601 provisional"] * 2
    assert published.lines("gas conflict", "overrun", "quantity, status") == ["100 provisional"] * 2
    assert published.codes("gas spike") == {"impossible_reading", "doubtful_peak"}


cases.electricity("apart", "630 kVA", "2026-02-01", valid_to="2026-02-02", contracted_kw=400)
cases.load("apart", "2026-02-01", "2026-02-01", 100, file="electricity_readings_first", kwh_feed_in=2)
cases.load("apart", "2026-02-01", "2026-02-01", 120, file="electricity_readings_revised", revision=1)
for hour in range(24):
    cases.add("electricity_readings_sun", ean="apart", start=f"2026-02-02 {hour}:00", kwh_feed_in=1)


def test_feed_in_outlasts_a_revision_and_is_no_offtake(published):
    usage = "select offtake_kwh, feed_in_kwh, quarter_hours_read from marts.fct_usage_monthly where ean = 'apart'"
    assert published.texts(usage) == ["2880 216 96"]
    assert published.codes("apart") == {"missing_readings"}


cases.electricity("half-hours", "630 kVA", "2026-02-01", valid_to="2026-02-01", contracted_kw=400)
for first in (0, 30):  # Each file on its own could hold hours or quarter-hours.
    for hour in range(24):
        cases.add(f"electricity_readings_{first}", ean="half-hours", start=f"2026-02-01 {hour}:{first:02}", kwh=150)


def test_half_hours_that_the_reader_cannot_see_are_no_quarter_hours(published):
    assert contracts(published, "half-hours") == ["400 final"]
    assert published.codes("half-hours") == {"missing_readings", "unusable_reading"}


def test_nothing_in_doubt_is_issued_or_advised(published):
    advised = set(published.texts("select ean from marts.fct_contract_advice"))
    assert advised == {"twice", "gas sound"}
    run("issue", "--date", "2026-04-05", "--warehouse", published.folder, expect=(3,))
    issued = published.texts("select account_id, component from marts.fct_invoice_lines")
    assert {"twice contracted_capacity", "gas sound overrun"} <= set(issued)
    for ean in ("more than twice", "in history", "conflict", "reaches back"):
        assert f"{ean} contracted_capacity" not in issued
    assert "gas spike overrun" not in issued
