"""The proposed time-of-use tariff.

A winter day's hours weigh 0.7 + 6 x 0.5 + 3 x 0.7 + 6 x 0.5 + 7 x 1 + 0.7 = 16.5 together, and a summer day's
3 x 0.5 + 7 x 0.3 + 2 x 0.3 + 5 x 0.7 = 7.7.
"""

from datetime import date

from issuing import Books
from rates import add_electricity_rates
from support import Portfolio, intervals, run, write_csv

MARCH, APRIL = ("2026-03-01", "2026-03-31"), ("2026-04-01", "2026-04-30")
cases = Portfolio("2026-03", "2026-04")
add_electricity_rates(cases, "Hourly")
cases.rate("energy_weighted", "small", 0.1, "EUR/kWh", operator="Hourly")
cases.add("parameters", name="time_of_use", operator="Hourly", valid_from="2026-03-01", value=1)


def household(ean, days=(MARCH[0], APRIL[1]), kw=1, spikes=None, operator="Hourly", **readings):
    cases.electricity(ean, "3x25A", operator=operator)
    cases.load(ean, *days, kw, spikes, **readings)


household("flat")
household("by the hour", minutes=60)
household("with panels", file="electricity_readings_both_ways", kwh_feed_in=1)


def test_each_kwh_counts_by_its_hour_beside_a_third_of_the_capacity_charge(published):
    for ean in ("flat", "by the hour", "with panels"):
        # March lacks the hour from 02:00 on the 29th: 31 x 16.5 - 0.5.
        assert published.lines(ean, "energy_weighted", "quantity, amount_eur, status") == [
            "511 51.10 final",
            "231 23.10 final",
        ]
        assert published.lines(ean, "capacity", "amount_eur") == ["8.27", "8.00"]  # 4 kW x 73 x 31/365 / 3
        assert published.bill(ean, "2026-04")["transport_fixed"] == "1.50"


household("evening", kw=0, spikes={"2026-03-30 16:00": 4, "2026-04-01 16:45": 4, "2026-04-01 17:00": 4})


def test_the_hours_are_those_of_the_dutch_clock(published):
    assert published.lines("evening", "energy_weighted") == ["1", "0.3"]


household("march only", MARCH)
household("with a gap", spikes={"2026-04-10 20:00": None})
cases.electricity("unread", "3x25A", operator="Hourly")
cases.electricity("unread, moved in", "3x25A", "2026-04-16", "Hourly")


def test_without_readings_a_month_keeps_the_present_tariff(published):
    assert published.lines("march only", "capacity", "amount_eur") == ["8.27", "24.00"]
    assert published.lines("unread, moved in", "capacity", "amount_eur") == ["12.00"]
    assert published.lines("unread", "energy_weighted") == []
    for ean in ("march only", "unread", "unread, moved in"):
        assert published.codes(ean) == {"rule_not_applied"}


def test_a_gap_makes_its_month_provisional(published):
    assert published.lines("with a gap", "energy_weighted", "quantity, status") == ["511 final", "230.825 provisional"]
    assert "2026-04 lack 1 quarter-hours" in published.findings("with a gap", "missing_readings")[0]


household("elsewhere", operator="Liander")


def test_it_is_off_unless_it_is_asked_for(published):
    assert published.lines("elsewhere", "energy_weighted") == []
    assert published.codes("elsewhere") == set()


def test_it_is_called_a_proposal_and_waits_at_issue(published, tmp_path):
    assert any("not on the law" in message for message in published.findings(None, "proposal"))
    assert "is a proposal" in run("explain", "flat", "2026-03", "--warehouse", published.folder).stdout
    books = Books(published, tmp_path)
    books.issue("2026-03", date(2026, 4, 5))
    assert books.texts(
        "select distinct account_id from marts.fct_invoice_lines where component = 'capacity' order by 1"
    ) == [
        "elsewhere",
        "unread",
    ]


def test_the_scenario_says_what_it_is(published, tmp_path):
    options = "--warehouse", published.folder
    shown = run("compare", published.folder.parent / "input", "time-of-use-2029", *options, expect=(3,)).stdout
    assert "rest on a proposal" in shown and "elsewhere" in shown
    run("report", tmp_path, *options)
    assert "rest on a proposal" in (tmp_path / "scenarios.html").read_text()


def test_a_p1_file_is_billed_under_the_scenario(tmp_path):
    moments = intervals(APRIL[0], "2026-05-01", 15)[: 30 * 96 + 1]
    rows = [
        {"time": f"{moment:%Y-%m-%d %H:%M}", "Import T1 kWh": f"{5000 + step / 4:.3f}", "Import T2 kWh": "4000.000"}
        for step, moment in enumerate(moments)
    ]
    write_csv(tmp_path / "p1.csv", rows)
    options = "--operator", "Liander", "--capacity", "3x25A", "--scenario", "time-of-use-2029", "--language", "nl"
    shown = run("bill", tmp_path / "p1.csv", *options, "--report", tmp_path / "bill.html").stdout
    assert "32.46" in shown and "rest on a proposal" in shown  # 231 x 0.1405
    page = (tmp_path / "bill.html").read_text()
    assert "berusten op een voorstel" in page and "Gewogen kWh" in page
