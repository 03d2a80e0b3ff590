"""A budget for 2027, from readings through November 2026."""

from datetime import datetime
from decimal import Decimal

import duckdb
import pytest

from rates import add_electricity_rates, add_gas_rates
from support import Portfolio, Published, run, sheet

given = Portfolio("2026-01", "2026-11")
DAYS = "2025-12-01", "2026-11-30"
add_electricity_rates(given)
add_gas_rates(given)
for row in given.files["tariffs"]:
    row["valid_to"] = "2026-12-31"
given.rate("peak_month", "large", 4, "EUR/kW/month", "2027-01-01")
given.electricity("shop", "630 kVA", valid_to="2026-12-31", contracted_kw=400, address="Dam 1", cost_centre="=K1")
# The week of 2 March has a gap too, so the gap of the 11th takes the load of the 18th.
GAPS = {"2026-03-11 09:00": None, "2026-03-02 03:00": None, "2026-03-04 09:00": 330, "2026-03-18 09:00": 350}
given.load("shop", *DAYS, 320, GAPS | {"2026-06-09 12:00": 450}, minutes=60)
given.electricity("tight", "3x200A", contracted_kw=150)
given.load("tight", *DAYS, 140, minutes=60)  # 3 x 200 A is 138 kVA.
given.electricity("by month", "630 kVA", contracted_kw=400, cost_centre="=K1")
for month in ["2025-12", *(f"2026-{number:02}" for number in range(1, 12))]:
    given.add("electricity_usage", ean="by month", month=month, kwh=1000 * int(month[5:]), peak_kw=300)
given.electricity("home", "3x25A")
given.electricity("left", "3x25A", valid_to="2026-06-30")
given.electricity("", "3x25A", cost_centre="K2")
given.electricity("old", "3x25A", operator="Old", cost_centre="K3")
for component, rate, unit in [("connection_fee", 30, "EUR/year"), ("transport_fixed", 18, "EUR/year")]:
    given.rate(component, "small", rate, unit, operator="Old", valid_to="2026-06-30")
given.rate("capacity", "small", 70, "EUR/kW/year", operator="Old")
given.electricity("unread", "630 kVA", contracted_kw=400)
given.gas("boiler", "G250", telemetry=True, contracted_m3h=200)
given.flow(*DAYS, 100, {"2026-02-10 12:00": 250}, ean="boiler")
given.add("gas_day_contracts", ean="boiler", first_day="2026-02-10", last_day="2026-02-10", capacity_m3h=50)


@pytest.fixture(scope="module")
def place(tmp_path_factory):
    place = tmp_path_factory.mktemp("budget")
    options = "--year", 2027, "--index", 10, "--out", place / "budget.xlsx", "--warehouse", place / "warehouse"
    run("budget", given.write(place / "input"), *options, expect=(3,))
    return place


@pytest.fixture(scope="module")
def budget(place):
    (place / "copy").mkdir()
    (place / "copy/nettarief.duckdb").write_bytes((place / "warehouse/scenarios/budget-2027.duckdb").read_bytes())
    return Published(place / "copy")


def test_the_weekdays_match_and_the_raised_contract_carries_on(budget):
    assert budget.lines("shop", "peak_month", "peak_at_local, amount_eur", "2027-06") == ["2027-06-08 12:00:00 1800.00"]
    assert budget.lines("shop", "contracted_capacity", "quantity, amount_eur", "2027-01") == ["450 990.00"]
    assert budget.texts("select min(month), max(month) from marts.fct_charges") == ["2027-01-01 2027-12-01"]


def test_a_gap_takes_the_nearest_whole_week(budget, place):
    moved = place / "warehouse/work/forecast/electricity_readings.parquet"
    query = f"select kwh from '{moved}' where ean = 'shop' and start in ('2027-03-10 09:00+01', '2026-03-11 09:00+01')"
    assert duckdb.execute(query).fetchall() == [(350,), (350,)]
    gaps = [(row["No readings from"], row["Intervals"]) for row in sheet(place / "budget.xlsx", "Filled gaps")]
    assert gaps == [(datetime(2026, 3, 2, 3), 1), (datetime(2026, 3, 11, 9), 1)]
    assert budget.codes("shop") <= {"hourly_readings", "contract_raised", "estimated_rate"}
    assert budget.texts("select sum(quarter_hours_read) from marts.fct_usage_monthly where ean = 'shop'") == ["35040"]


def test_monthly_figures_gas_and_small_connections(budget):
    assert budget.lines("by month", "energy") == [str(1000 * month) for month in range(1, 13)]
    assert budget.lines("boiler", "day_contract", "first_day, amount_eur") == ["2027-02-09 26.40"]
    assert budget.lines("boiler", "overrun") == [] and budget.lines("left", "capacity") == []
    assert budget.bill("home", "2027-01")["capacity"] == "27.28"  # 4 kW x 0.22 x 31


def test_the_workbook_adds_up_and_names_its_assumptions(budget, place):
    accounts = {row["Account"]: row for row in sheet(place / "budget.xlsx", "Accounts")}
    billed = dict(budget.query("select account_id, sum(amount_eur) from marts.fct_charges group by all"))
    for account, row in accounts.items():
        months = sum(row[f"2027-{month:02}"] or 0 for month in range(1, 13))
        effects = sum(row[name] for name in ("By quantity", "By rate", "By category", "Added", "Removed"))
        assert Decimal(f"{months:.2f}") == Decimal(str(row["Budget 2027"])) == billed.get(account, 0), account
        assert round(effects, 2) == row["Difference"] == round(row["Budget 2027"] - row["2026"], 2), account
    assert accounts["left"]["Removed"] == -accounts["left"]["2026"] < 0
    assert (accounts["home"]["2026"], accounts["home"]["By quantity"]) == (383.25, 0)
    assert [account for account, row in accounts.items() if row["Remark"]] == ["old", "shop", "tight", "unread"]
    assert accounts["old"]["Remark"] == "The year before has estimated rates too, without the index."
    centres = {
        row["Cost centre"]: (row["Accounts"], row["Remark"]) for row in sheet(place / "budget.xlsx", "Cost centres")
    }
    assert (centres["K2"], centres["K3"]) == ((0, "Incomplete or in doubt: see Findings."), (1, ""))
    assert accounts["tight"]["Remark"] == "Its load is above the capacity of its connection."
    assert accounts["shop"]["Remark"] == "An overrun adds EUR 1320.00."  # 50 kW at 26.40
    assert (accounts["shop"]["Address"], accounts["shop"]["Cost centre"]) == ("Dam 1", "=K1")
    rates = {
        (row["From"].year, row["Is an estimate"], row["Component"]) for row in sheet(place / "budget.xlsx", "Rates")
    }
    assert {name for *kind, name in rates if kind == [2027, False]} == {"peak_month", "capacity"}
    assert {name for *kind, name in rates if kind == [2026, True]} == {"connection_fee", "transport_fixed"}
    assert [row["Account"] for row in sheet(place / "budget.xlsx", "Carried on")] == ["shop"]


def test_a_finding_names_no_file_that_the_budget_made(place):
    details = [row["Details"] for row in sheet(place / "budget.xlsx", "Findings")]
    assert any("Check it in the input that the budget repeats" in text for text in details)
    assert not any("parquet" in text for text in details)


def test_nothing_of_it_can_be_issued(budget, place):
    assert budget.texts("select distinct status from marts.fct_charges") == ["provisional"]
    assert not (place / "warehouse/nettarief.duckdb").exists()
