"""What a conflicting or impossible reading raises is provisional in every month that it reaches."""

from e_invoices import document, line, point, reading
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
    advised = set(published.texts("select ean from marts.fct_contract_advice where advised_capacity is not null"))
    assert advised == {"twice", "gas sound", "879999900000000911"}
    run("issue", "--date", "2026-04-05", "--warehouse", published.folder, expect=(3,))
    issued = published.texts("select account_id, component from marts.fct_invoice_lines")
    assert {"twice contracted_capacity", "gas sound overrun"} <= set(issued)
    for ean in ("more than twice", "in history", "conflict", "reaches back"):
        assert f"{ean} contracted_capacity" not in issued
    assert "gas spike overrun" not in issued


# The same story before the billed months and in them: a gap and a spike, and a figure that replaces both.
for ean, month, last in (("replaced earlier", "2026-01", 31), ("replaced now", "2026-02", 28)):
    cases.electricity(ean, "630 kVA", DAYS[0], contracted_kw=400)
    cases.load(ean, f"{month}-01", f"{month}-{last}", 100, {f"{month}-05 10:00": None, f"{month}-06 10:00": 500}, 60)
    cases.add("electricity_usage", ean=ean, month=month, kwh=70000, peak_kw=420)
cases.electricity("slip beside", "630 kVA", "2025-01-01", contracted_kw=400)
cases.add("electricity_usage", ean="slip beside", month="2025-05", kwh=70000, peak_kw=420)
cases.add("electricity_usage", ean="slip beside", month="2025-06", kwh=70_000_000, peak_kw=300)


def test_a_month_does_not_depend_on_where_the_period_starts(published):
    for ean in ("replaced earlier", "replaced now", "slip beside"):
        assert contracts(published, ean) == ["420 final"] * 2, ean


IMPOSSIBLE = {
    "Wh": ({"kwh": 40_000_000, "peak_kw": 212}, "more than the connection can carry"),
    "MW": ({"kwh": 40_000, "peak_kw": 0.212}, "more than the peak can have delivered"),
    "weighted": ({"kwh": 40_000, "peak_kw": 212, "weighted_peak_kw": 300}, "weighted peak is above the peak"),
}
for ean, (figures, _) in IMPOSSIBLE.items():
    cases.electricity(ean, "630 kVA", "2026-02-01", valid_to="2026-02-28", contracted_kw=400)
    cases.add("electricity_usage", ean=ean, month="2026-02", **figures)


def test_monthly_figures_get_the_test_of_readings(published):
    for ean, (_, why) in IMPOSSIBLE.items():
        assert why in published.findings(ean, "impossible_reading")[0]
        assert published.lines(ean, "energy", "status") == ["provisional"]


# One hour is missing from 672 of 100 kW. An invoice may fill it, but not with 1,000 kWh or with a peak of 400 kW.
INVOICES = {"879999900000000911": (67200, 100), "879999900000000912": (68100, 100), "879999900000000913": (67150, 400)}
for ean, (kwh, kw) in INVOICES.items():
    cases.electricity(ean, "630 kVA", "2026-02-01", valid_to="2026-02-28", contracted_kw=400)
    cases.load(ean, "2026-02-01", "2026-02-28", 100, {PEAK: None}, 60)
    february = "2026-02-01", "2026-03-01"
    energy = [reading(kind, "KWH", 0, kwh // 2, february) for kind in ("HOOG", "LAAG")]
    meter = point(ean, *energy, reading("MAXBELASTING", "KWT", 0, kw, february))
    cases.documents[f"{ean}.xml"] = document(ean, [line("Vastrecht", "40.00")], [meter])


def test_an_invoice_fills_a_gap_only_with_what_fits_in_it(published):
    billed = [published.lines(ean, "energy", "quantity, status") for ean in INVOICES]
    assert billed == [["67200 provisional"], ["67100 provisional"], ["67100 provisional"]]
    assert [bool(published.findings(ean, "monthly_figures_differ")) for ean in INVOICES] == [False, True, True]
