"""Worked gas cases. Each expected value is worked out from the article and the rates in rates.py."""

from rates import add_gas_rates
from support import Portfolio, intervals, run

cases = Portfolio("2016-02", "2026-10")
add_gas_rates(cases)
YEAR = "2026-01-01"
SPRING = "2026-02-01", "2026-04-30"
APRIL = "2026-04-01", "2026-04-30"


def telemetry(ean, days, level, spikes=None, meter="G250", contracted_m3h=200, **row):
    cases.gas(ean, meter, days[0], valid_to=days[1], telemetry=True, contracted_m3h=contracted_m3h, **row)
    cases.flow(*days, level, spikes, ean=ean)


CLASSES = {
    ("G4", 30, 500): "small G6-low 1.5",
    ("G6", 200, 500.001): "small G6-mid 3",
    ("G6", 30, 4000): "small G6-mid 3",
    ("G4", 30, 4001): "small G6-high 6",
    ("G6", 201, 100): "small G10 10",  # 10 x 1.21425 / 1.01325 = 11.98
    ("G16", 0, ""): "small G16 16",
    ("G25", 200, ""): "small G25 25",
    ("G25", 201, ""): "profile G40 40",
    ("G65", 0, ""): "profile G65 65",
    ("G100", 0, ""): "profile G100 100",
    ("G160", 0, ""): "profile G160 160",
    ("G100", 1000, ""): "profile G250 250",  # 160 x 2.01325 / 1.01325 = 317.9
}
for meter, pressure, annual in CLASSES:
    cases.gas(f"{meter} {pressure} {annual}.", meter, YEAR, metering_pressure_mbar=pressure, annual_m3=annual)
cases.gas("small with a flag", "G25", YEAR, telemetry=True)


def classed(published, ean):
    return published.texts(
        "select segment, category, calculation_capacity::double from marts.dim_connections where ean = ?", ean
    )[0].removesuffix(".0")


def test_gas_categories_at_their_edges(published):
    for (meter, pressure, annual), expected in CLASSES.items():
        assert classed(published, f"{meter} {pressure} {annual}.") == expected
    assert classed(published, "small with a flag") == "small G25 25"


def test_small_and_profile_charges(published):
    # Small: 30/365 of 36.50, 18.25 and 3 x 73, and 30 x 0.10. Profile: a twelfth of 600, 24 and 65 x 36.
    small = {"connection_fee": "3.00", "transport_fixed": "1.50", "capacity": "18.00", "metering": "3.00"}
    assert published.bill("G6 30 4000.", "2026-04") == small
    assert published.bill("G65 0 .", "2026-04") == {
        "connection_fee": "50.00",
        "transport_fixed": "2.00",
        "capacity": "195.00",
    }


add_gas_rates(cases, "Stedin")
for ean, operator in {"streets at Stedin": "Stedin", "streets elsewhere": "Test"}.items():
    cases.gas(ean, "G65", YEAR, operator, reserve_streets=1)
cases.gas("two links", "G65", YEAR)
cases.add("gas_links", ean="two links", link_id="2", valid_from="2026-04-16", meter_type="G40")


def test_links_and_reserve_streets(published):
    assert published.bill("streets at Stedin", "2026-04")["connection_fee"] == "100.00"
    assert published.bill("streets elsewhere", "2026-04")["connection_fee"] == "50.00"
    # The second link, for half of April: 25.00 and 40 x 36/12 / 2. The fixed charge counts once.
    assert published.bill("two links", "2026-04") == {
        "connection_fee": "75.00",
        "transport_fixed": "2.00",
        "capacity": "255.00",
    }


cases.gas("flagged", "G16", YEAR, telemetry=True)
cases.add("gas_links", ean="flagged", link_id="2", valid_from=YEAR, meter_type="G10")


def test_the_telemetry_flag_of_a_small_meter_has_no_effect(published):
    assert sorted(published.lines("flagged", "capacity", month="2026-04")) == ["10", "16"]


FREE_REMOVAL = {"2021-03-01": "600.00", "2021-03-02": "0.00", "2023-06-19": "0.00", "2023-06-20": "600.00"}
cases.rate("removal", "works", 600, "EUR", commodity="gas")
for name, day, capacity in [*((day, day, 40) for day in FREE_REMOVAL), ("large removal", "2022-01-01", 41)]:
    row = {"kind": "removal", "commodity": "gas", "operator": "Test", "capacity": capacity, "work_date": day}
    cases.add("connection_works", work_id=name, ean=name, **row)


def test_free_removal(published):
    found = published.query(
        "select account_id, cast(amount_eur as text) from marts.fct_charges where segment = 'works'"
    )
    assert dict(found) == FREE_REMOVAL | {"large removal": "600.00"}


cases.gas("built", "G65", YEAR, valid_to="2026-03-31", status="ready")
cases.gas("built", "G65", APRIL[0], status="switched_off")
telemetry("huge", APRIL, 10, meter="G1600")


def test_only_the_fee_runs_when_not_in_use(published):
    assert published.bill("built", "2026-03") == published.bill("built", "2026-04") == {"connection_fee": "50.00"}


def test_a_bespoke_gas_fee_is_not_made_up(published):
    assert set(published.bill("huge", "2026-04")) == {"transport_fixed", "contracted_capacity"}
    assert published.codes("huge") == {"no_bespoke_fee"}


ENEXIS = {"operator": "Enexis", "meter": "G160"}
telemetry("open pipe", ("2016-02-01", "2016-02-29"), 10, connection_type="HD-open-pipe", **ENEXIS)
telemetry("point only", ("2016-02-01", "2016-02-29"), 10, connection_type="LD", connection_point_only=True, **ENEXIS)


def test_the_enexis_sheet(published):
    # A twelfth of 383.35, 919.83 and 200 x 21.15; and of 64.17.
    expected = {"connection_fee": "31.95", "transport_fixed": "76.65", "contracted_capacity": "352.50"}
    assert published.bill("open pipe", "2016-02") == expected
    assert "its parts make 394.51" in published.findings("open pipe", "sheet_disagrees")[0]
    assert published.bill("point only", "2016-02")["connection_fee"] == "5.35"
    assert published.query("select unexpected_count from marts.fct_checks where check_id = 'sheet_parts'") == [(3,)]


for month, value in {"2026-02": 35.17, "2026-03": 38.687, "2026-04": 35.17}.items():
    cases.add("gas_calorific_values", station="North", month=month, mj_per_m3=value)
telemetry("rich gas", SPRING, 100, {"2026-04-01 05:00": 190, "2026-04-01 06:00": 205}, station="North")
telemetry("no value", APRIL, 100, station="South")


def test_calorific_correction_follows_the_gas_month(published):
    # 05:00 on 1 April is still March: 190 x 1.1 = 209.
    assert published.lines("rich gas", "overrun", "quantity, amount_eur") == ["9 18.00"] * 3
    assert published.codes("no value") == {"missing_calorific_value"}
    shown = run("explain", "rich gas", "2026-02", "--warehouse", published.folder).stdout
    assert "190 m3h in the interval from Wed 2026-04-01 05:00" in shown
    assert "At 38.687 MJ/m3 the peak counts as 209 m3/h" in shown


telemetry("short day", ("2026-03-28", "2026-03-28"), 10)
telemetry("long day", ("2026-10-24", "2026-10-24"), 10)
telemetry("gap in a long day", ("2026-10-24", "2026-10-24"), 250, {"2026-10-25 05:00": None})


def test_gas_days_of_23_and_25_hours(published):
    hours = "select hours_read, hours_expected from marts.fct_gas_usage_monthly where ean = ?"
    assert published.texts(hours, "short day") == ["23 23"]
    assert published.texts(hours, "long day") == ["25 25"]
    assert published.texts(hours, "gap in a long day") == ["24 25"]
    assert published.codes("gap in a long day") == {"missing_readings"}
    assert published.lines("gap in a long day", "overrun", "status") == ["provisional"]


for first, last, contract in (("2026-02-01", "2026-03-10", 200), ("2026-03-11", "2026-04-30", 230)):
    cases.gas("raised", "G250", first, valid_to=last, telemetry=True, contracted_m3h=contract)
cases.flow(*SPRING, 100, {"2026-03-11 05:00": 220, "2026-03-11 06:00": 240}, ean="raised")
telemetry("last year", ("2025-12-01", "2026-01-31"), 100, {"2026-01-01 05:00": 260})


def test_a_gas_overrun_reaches_back(published):
    # 220 is 20 above the old contract and within the new one; 240 is 10 above the new one.
    assert published.lines("raised", "overrun", "last_day, quantity") == [
        "2026-02-28 20",
        "2026-03-10 20",
        "2026-03-31 10",
        "2026-04-30 10",
    ]
    assert published.lines("last year", "overrun", "month, amount_eur") == ["2025-12-01 120.00"]


telemetry("at 102%", APRIL, 204, operator="Stedin")
telemetry("above 102%", APRIL, 204.001, operator="Stedin")


def test_an_operators_threshold(published):
    assert published.lines("at 102%", "overrun") == []
    assert published.lines("above 102%", "overrun") == ["4.001"]


telemetry("greenhouse", SPRING, 100, {"2026-02-28 12:00": 245, "2026-03-02 05:00": 275})
cases.add("gas_day_contracts", ean="greenhouse", first_day="2026-02-27", last_day="2026-03-01", capacity_m3h=50)


def test_day_contracts(published):
    # 50 x 24 x 0.3/15 for two days, and 50 x 24 x 0.15/15 for one. The overrun is 25 x 24 x 0.15/15.
    assert published.lines("greenhouse", "day_contract", "amount_eur") == ["48.00", "12.00"]
    assert published.lines("greenhouse", "day_overrun", "first_day, amount_eur") == ["2026-03-01 6.00"]
    assert published.lines("greenhouse", "overrun") == []


add_gas_rates(cases, "Dearer")
cases.rate("contracted_capacity", "telemetry-HD", 48, "EUR/m3h/year", "2026-01-01", "Dearer", commodity="gas")
telemetry("brickworks", ("2025-10-01", "2025-10-31"), 100, interruptible_m3h=146, operator="Dearer", grid_level="HD")
for day, followed in {"06": True, "07": True, "08": True, "20": False}.items():
    cases.add("gas_interruptions", ean="brickworks", gas_day=f"2025-10-{day}", followed=followed)


def test_interruptions(published):
    # 3/365 x 24 x 146 = 28.80, in twelve equal parts although the rate doubles; 1/365 x 24 x 146 once.
    assert published.lines("brickworks", "interruption_discount", "amount_eur") == ["-2.40"] * 12
    assert published.lines("brickworks", "interruption_surcharge", "month, amount_eur") == ["2025-10-01 9.60"]


for start in intervals("2026-04-01", "2026-04-30", 60, hour=6):
    cases.add("gas_profile_fractions", profile="G1A", start=start.isoformat(), fraction="0.0001")
    cases.add(
        "gas_profile_fractions", profile="G2C", start=start.isoformat(), fraction=f"0.000{2 if start.hour == 8 else 1}"
    )
USE = {"first_day": "2026-04-06", "last_day": "2026-04-30"}
cases.gas("cottage", "G4", YEAR, profile="G1A")
cases.add("gas_usage", ean="cottage", m3=30, pressure_mbar=101.325, temperature_c=15, **USE)
cases.gas("no fractions", "G4", YEAR, profile="G2A")
cases.add("gas_usage", ean="no fractions", m3=30, **USE)


def test_standard_annual_use(published):
    # The pressure keeps two decimals: 30 x 1114.58/1013.25 x 273.15/288.15 = 31.2823, over 600 hours of 0.0001.
    assert published.texts("select normal_m3, annual_m3 from marts.fct_gas_annual_use where ean = 'cottage'") == [
        "31.2823 521.372"
    ]
    assert classed(published, "cottage") == "small G6-mid 3"
    assert "column annual_m3" in published.findings("no fractions", "invalid_value")[0]


cases.gas(
    "unread",
    "G250",
    APRIL[0],
    valid_to="2026-05-31",
    telemetry=True,
    contracted_m3h=200,
    remote_meter=False,
    annual_m3=1_150_000,
)


def test_a_peak_from_the_profile(published):
    assert published.lines("unread", "overrun", "quantity, status") == ["30 final", "30 provisional"]
    assert published.codes("unread") == {"missing_profile_fractions"}


for ean, since, annual in (
    ("heavy", "2020", 250_001),
    ("between", "2020", 250_000),
    ("new", "2026", 170_001),
    ("new and light", "2026", 170_000),
):
    cases.gas(ean, "G100", f"{since}-01-01", annual_m3=annual)
cases.gas("one cold year", "G100", annual_m3=300_000)
for first, last, m3 in (("2023-11-01", "2024-12-31", 10_000), ("2025-01-01", "2025-12-31", 300_000)):
    cases.add("gas_usage", ean="one cold year", first_day=first, last_day=last, m3=m3)


def test_a_heavy_profile_user_is_flagged(published):
    flagged = published.texts("select account_id from marts.fct_findings where code = 'telemetry_required' order by 1")
    assert flagged == ["heavy", "new"]


cases.gas("at Coteq", "G4", "2026-10-01", "Coteq", annual_m3=100)
cases.gas("no contract", "G250", telemetry=True)
telemetry("twice read", APRIL, 100)
cases.add("gas_readings_late", ean="twice read", start="2026-04-09T12:00:00+02:00", m3=101)
cases.add("gas_readings_late", ean="twice read", start="2026-04-09T12:30:00+02:00", m3=1)


def test_gas_faults(published):
    (message,) = published.findings("at Coteq", "no_tariff")
    assert "operator Coteq and commodity gas for: capacity (category G6-low, capacity 6, unit EUR/m3h/year)" in message
    assert published.codes("no contract") == {"invalid_value"}
    assert published.codes("twice read") == {"conflicting_readings", "unusable_reading"}
