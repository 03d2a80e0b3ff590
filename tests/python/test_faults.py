"""Faulty input: each fault is named, holds what it must, and leaves the rest billed."""

from rates import add_electricity_rates
from support import Portfolio, intervals

cases = Portfolio("2026-01", "2026-01")
add_electricity_rates(cases)
JANUARY = "2026-01-01", "2026-01-31"
cases.electricity("879999900000000017", "3x25A")
cases.electricity("879999900000000018", "3x25A")


def test_sound_accounts_are_billed_and_the_exit_status_says_that_others_are_not(published):
    assert published.done.returncode == 3
    assert published.bill("879999900000000017", "2026-01")["capacity"] == "24.80"
    assert published.query("select count(*) from marts.fct_findings where account_id = '879999900000000017'") == [(0,)]
    assert published.findings("879999900000000018", "invalid_ean")
    assert published.bill("879999900000000018", "2026-01")["capacity"] == "24.80"


HELD = {
    "capacity": {"capacity": "large"},
    "valid_from": {"valid_from": "2026-02-30"},
    "valid_to": {"valid_to": "2019-01-01"},
    "operator": {"operator": ""},
    "switched": {"switched": "maybe"},
    "contracted_kw": {"capacity": "630 kVA"},
    "grid_level": {"capacity": "5000 kVA", "contracted_kw": 4000},
    "transport_right": {"capacity": "630 kVA", "contracted_kw": 400, "transport_right": "time_duration"},
    "block_hours_per_day": {"capacity": "630 kVA", "contracted_kw": 400, "transport_right": "time_block"},
    "low_hours": {"capacity": "3x100A", "contracted_kw": 40, "low_hours": "north"},
    "group_id": {"group_id": "any"},
}
for column, row in HELD.items():
    cases.electricity(f"bad {column}", **{"capacity": "3x25A"} | row)


def test_a_faulty_row_names_its_place_and_holds_its_account(published):
    for number, column in enumerate(HELD, 4):
        (message,) = published.findings(f"bad {column}", "invalid_value")
        assert message.startswith(f"electricity_connections.csv, row {number}, column {column}: ")
        assert published.bill(f"bad {column}", "2026-01") == {}
    assert published.query("select count(*) from marts.dim_connections") == [
        (len(cases.files["electricity_connections"]),)
    ]


cases.electricity("twice", "3x25A", "2020-01-01", valid_to="2024-01-01")
cases.electricity("twice", "3x35A", "2024-01-01")


def test_one_day_of_overlap_holds_the_account(published):
    assert published.codes("twice") == {"overlapping_periods"}
    assert published.bill("twice", "2026-01") == {}


cases.electricity("unpriced", "3x25A", operator="Nobody")


def test_a_missing_rate_says_which_rows_to_add(published):
    (message,) = published.findings("unpriced", "no_tariff")
    assert "operator Nobody" in message
    assert "capacity (category 3x25A, capacity 17.25, unit EUR/kW/year)" in message
    assert "metering" not in message


cases.rate("capacity", "small", "sixty", "EUR/kW/year", "2026-01-01", operator="Stedin")
cases.rate("transport_fixed", "small", 18, "EUR/kWh", "2026-01-01", operator="Stedin")
cases.rate("connection_fee", "small", 40, "EUR/year", "2026-01-01", operator="Stedin")
cases.rate("connection_fee", "small", 41, "EUR/year", "2026-01-01", operator="Stedin")
cases.electricity("at Stedin", "3x25A", operator="Stedin")


def test_a_faulty_rate_does_not_fall_back_on_the_shipped_one(published):
    assert set(published.bill("at Stedin", "2026-01")) == {"metering"}
    assert any('column rate: "sixty"' in message for message in published.findings(None, "invalid_value"))
    assert any("column unit: EUR/kWh does not fit" in message for message in published.findings(None, "invalid_value"))
    assert published.findings(None, "overlapping_periods")


# Liander's fixed charge is about 18 a year, but about 0.50 for a switched 1x6A. Here it is given by the month.
cases.rate("transport_fixed", "small", 1.5, "EUR/year", "2026-01-01", operator="Liander")
cases.rate("connection_fee", "small", 50, "EUR/year", "2026-01-01", operator="Liander")
cases.rate("connection_fee", "1x6A", 11, "EUR/year", "2026-01-01", operator="Liander")
cases.rate("capacity", "small", 80, "EUR/kW/year", "2026-01-01", operator="Liandr")
cases.rate("capacity", "3x52A", 80, "EUR/kW/year", "2026-01-01", operator="Liander")
cases.electricity("at Liander", "3x25A", operator="Liander")
cases.electricity("lamp", "1x6A", operator="Liander", switched=True)


def test_a_rate_for_a_segment_is_held_against_each_category_that_it_prices(published):
    (doubt,) = published.lines("at Liander", "transport_fixed", "doubt")
    assert doubt.endswith("for transport_fixed small at liander fails the check rate_change")
    assert published.lines("at Liander", "connection_fee", "rate, doubt") == ["50 None"]


def test_a_rate_for_a_mistyped_operator_or_category_is_named(published):
    found = sorted(message.partition(", column ")[2] for message in published.findings(None, "unused_rate"))
    assert [message.partition(",")[0] for message in found] == [
        "category: 3x52A is no category of electricity",
        "operator: Liandr is not known and has no connection",
    ]


cases.add("parameters", name="ms_limit", operator="Enexis", valid_from="2026-01-01", value=1000)
cases.electricity("at Enexis", "3x25A", operator="Enexis")


def test_a_faulty_parameter_makes_its_operators_lines_provisional(published):
    assert published.lines("at Enexis", "capacity", "status") == ["provisional"]
    assert published.lines("879999900000000017", "capacity", "status") == ["final"]


for ean in ("gap", "silent", "conflict", "revised", "repeated", "split", "unusable"):
    cases.electricity(ean, "630 kVA", contracted_kw=400)
    if ean not in ("silent", "split"):
        cases.load(ean, *JANUARY, 100, {"2026-01-09 10:00": None} if ean == "gap" else None)
cases.add("electricity_readings", ean="gap", start="2026-01-09T10:15:00+01:00", kwh=25)


def test_a_gap_makes_measured_lines_provisional(published):
    """Even where a repeated reading makes the count come out right."""
    (message,) = published.findings("gap", "missing_readings")
    assert message.startswith("1 quarter-hours of gap have no reading, the first on 2026-01-09")
    statuses = published.texts("select component, status from marts.fct_charges where account_id = 'gap' order by 1")
    assert [status for status in statuses if "provisional" in status] == [
        "energy provisional",
        "peak_month provisional",
    ]


def test_no_readings_give_no_measured_lines(published):
    assert published.codes("silent") == {"missing_readings"}
    assert set(published.bill("silent", "2026-01")) == {"connection_fee", "transport_fixed", "contracted_capacity"}


NOON = "2026-01-09T12:00:00+01:00"
cases.add("electricity_readings_late", ean="conflict", start=NOON, kwh=30)
cases.add("electricity_readings_late", ean="revised", start=NOON, kwh=99, revision=1)
cases.add("electricity_readings_late", ean="revised", start=NOON, kwh=50, revision=2)
cases.load("repeated", "2026-01-09", "2026-01-10", 100, file="electricity_readings_late")
cases.load("split", *JANUARY, 100, {"2026-01-09 12:00": None})
cases.add("electricity_readings_late", ean="split", start=NOON, kwh=50)


def test_revisions_duplicates_and_conflicts(published):
    for ean, peak in {"revised": 200, "split": 200, "repeated": 100}.items():
        assert published.lines(ean, "peak_month", "quantity, status") == [f"{peak} final"]
        assert published.lines(ean, "energy") == [str(74400 + (peak - 100) // 4)]
    assert published.lines("split", "peak_month", "peak_file") == ["electricity_readings_late.csv"]
    (message,) = published.findings("conflict", "conflicting_readings")
    assert "2026-01-09 12:00, in electricity_readings_late.csv, row 2 and electricity_readings.csv, row" in message
    assert published.lines("conflict", "energy", "status") == ["provisional"]


cases.add("electricity_readings_odd", ean="unusable", start=NOON, kwh=-5)
cases.add("electricity_readings_odd", ean="unusable", start="2026-01-09T12:07:00+01:00", kwh=500)
cases.add("electricity_readings_odd", ean="stranger", start=NOON, kwh=1, remark="who?")
cases.add("electricity_readings_odd", ean="off the grid", start="2026-01-09T12:07:00+01:00", kwh=1)
cases.add("gas_readings", ean="gas off the grid", start="2026-01-09T12:07:00+01:00", m3=1)
cases.add("notes", text="not a table")


def test_an_unusable_reading_is_set_aside_and_reported(published):
    assert published.lines("unusable", "peak_month", "quantity, status") == ["100 final"]
    places = [message.split(":")[0] for message in published.findings("unusable", "unusable_reading")]
    assert places == [
        "electricity_readings_odd.csv, row 2, column kwh",
        "electricity_readings_odd.csv, row 3, column start",
    ]


cases.electricity("odd lengths", "630 kVA", contracted_kw=400)
for start in intervals(*JANUARY):
    minutes = {"09 12:00": 10, "09 13:00": 20}.get(f"{start:%d %H:%M}", 15)
    cases.add("electricity_readings_stated", ean="odd lengths", start=start.isoformat(), kwh=25, minutes=minutes)


def test_intervals_of_other_lengths_do_not_cancel_out(published):
    assert published.codes("odd lengths") == {"unusable_reading", "missing_readings"}
    assert published.lines("odd lengths", "energy") == [str(74400 - 2 * 25)]


def test_what_is_not_read_is_reported(published):
    assert published.codes("stranger") == {"unknown_connection"}
    for ean in ("off the grid", "gas off the grid"):
        assert published.codes(ean) == {"unknown_connection", "unusable_reading"}
    assert "'remark'" in published.findings(None, "unknown_column")[0]
    assert "notes.csv" in published.findings(None, "unknown_file")[0]


cases.add("parameters", name="groups_offered", operator="Test", valid_from="2026-01-01", value=1)
cases.add("electricity_groups", group_id="group", valid_from="2026-01-01", contracted_kw=500)
cases.electricity("sound member", "630 kVA", grid_level="MS", group_id="group")
cases.electricity("faulty member", "630 kVA", group_id="group")
cases.electricity("lost member", "630 kVA", grid_level="MS", group_id="gruop")


def test_a_held_member_holds_its_group(published):
    assert published.codes("group") == {"held_with_other"}
    assert published.bill("group", "2026-01") == {}
    assert set(published.bill("sound member", "2026-01")) == {"connection_fee"}
    assert published.codes("lost member") == {"no_group_agreement"}
