"""Variants of one connection, and the same connection from Python."""

import json
from decimal import Decimal

import pandas
import pytest

import nettarief
from rates import add_electricity_rates
from support import Portfolio, intervals, run, write_csv

DAYS = "2026-02-01", "2026-02-28"
# 672 hours at 320 kW, but for 420 in one quarter-hour: 100 + 40 + 400 x 2 raised to 420 + 420 x 3 + 215,065 x 0.02.
BILLED = Decimal("6541.30")
CONNECTION = ["--operator", "Test", "--capacity", "630 kVA", "--contracted-kw", 400]


@pytest.fixture(scope="module")
def place(tmp_path_factory):
    given = Portfolio("2026-02", "2026-02")
    add_electricity_rates(given)
    given.load("shop", *DAYS, 320, {"2026-02-10 12:00": 420})
    place = given.write(tmp_path_factory.mktemp("whatif"))
    write_csv(place / "pump.csv", [{"start": at.isoformat(), "kwh": 10} for at in intervals(DAYS[0], "2026-02-14", 60)])
    return place


def whatif(place, *options, expect=(0,)):
    given = place / "electricity_readings.csv", "--tariffs", place / "tariffs.csv"
    return run("whatif", *given, *CONNECTION, *options, expect=expect)


@pytest.fixture(scope="module")
def study(place):
    options = ["--battery", "90kW/200kWh", "--add-load", "50kW Mon-Fri 12:00-13:00", "--add-load", place / "pump.csv"]
    options += ["--growth", "-10", "--block", "22:00-06:00", "--block", "Mon-Sun", "--combine"]
    return json.loads(whatif(place, *options, "--json", "--report", place / "page.html", "--language", "nl").stdout)


def figures(study, number, *names):
    return [Decimal(study["variants"][number][name]) for name in names]


def test_the_unchanged_variant_comes_first(study):
    assert study["variants"][0]["name"] == "Unchanged" and not study["variants"][0]["fits"]
    names = "amount_eur", "peak_kw", "headroom_kw", "hours_above", "above_kwh"
    assert figures(study, 0, *names) == [BILLED, 420, -20, Decimal("0.25"), 5]


def test_a_battery_lowers_the_peak_and_pays_for_its_losses(study):
    # 90 kW off the peak spares 90 x 3 and the rise of 20 x 2. Delivering 22.5 kWh takes 25.
    assert figures(study, 1, "peak_kw", "offtake_kwh", "change_eur") == [330, Decimal("215067.5"), Decimal("-309.95")]
    assert study["variants"][1]["fits"] and any("best case" in text for text in study["assumptions"])
    assert figures(study, 1, "advised_capacity", "advised_amount_eur") == [330, BILLED - Decimal("309.95") - 140]


def test_added_loads_and_growth(study):
    assert figures(study, 2, "peak_kw", "change_eur") == [470, 50 * 5 + 20]  # And 20 days of 50 kWh.
    assert figures(study, 3, "peak_kw", "offtake_kwh") == [430, 215_065 + 14 * 240]
    assert "pump.csv covers 1,344 of 2,688 quarter-hours" in study["assumptions"][-1]
    assert figures(study, 4, "peak_kw", "headroom_kw") == [378, 22]
    assert figures(study, 7, "peak_kw") == [380] and "+ Battery" in study["variants"][7]["name"]


def test_the_effects_add_up_to_each_change(study):
    for variant in (one for one in study["variants"] if one["change_eur"]):
        assert sum(Decimal(one["change_eur"]) for one in variant["effects"]) == Decimal(variant["change_eur"])


def test_a_block_that_the_load_leaves_is_no_saving(study):
    night = study["variants"][5]
    assert figures(study, 5, "outside_block_kwh") == [28 * 16 * 320 + 25]
    assert not night["fits"] and night["change_eur"] is None and night["advised_amount_eur"] is None


def test_a_peak_above_a_block_is_no_saving_but_gets_the_contract_that_covers_it(study, place):
    assert figures(study, 6, "outside_block_kwh", "advised_capacity") == [0, 420]
    assert study["variants"][6]["change_eur"] is None and study["variants"][6]["effects"] == []
    assert "De piek ligt boven het contract van het blok" in (place / "page.html").read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_block_that_fits_saves_and_a_battery_that_is_too_small_says_so(place, tmp_path):
    nights = [{"start": at.isoformat(), "kwh": 0 if 6 <= at.hour < 22 else 75} for at in intervals(*DAYS)]
    write_csv(tmp_path / "nights.csv", nights)
    options = ["--block", "22:00-06:00", "--battery", "10kW/20kWh", "--growth", 50, "--combine"]
    options += ["--tariffs", place / "tariffs.csv", "--json", "--report", tmp_path / "page.html"]
    variants = json.loads(run("whatif", tmp_path / "nights.csv", *CONNECTION, *options).stdout)["variants"]
    (block,) = (one for one in variants if "22:00-06:00" in one["name"] and "+" not in one["name"])
    assert block["fits"] and block["change_eur"] == "-533.33"  # 400 x 2 is paid for 8 of 24 hours.
    assert [one["fits"] for one in variants if "Battery" in one["name"]] == [True, False]
    assert (tmp_path / "page.html").read_text().count("It may charge above the contract") == 1


def test_the_page_has_both_curves_of_each_variant(study, place):
    page = (place / "page.html").read_text()
    assert page.count('class="spec"') == 2 * (len(study["variants"]) - 1)
    assert all(text in page for text in ("Past het?", '"series": "Ongewijzigd"', '"series": "Variant"', "6.541,30"))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "Name 1 to 100 variants"),
        (["--battery", "100"], "100kW/200kWh"),
        (["--add-load", "absent.csv"], "neither a file nor a schedule"),
        (["--add-load", "5m3/h"], "no load in kW"),
        (["--growth", "-100"], "above -100"),
    ],
)
def test_a_wrong_variant_is_refused_before_any_work(place, options, message):
    done = whatif(place, *options, expect=(2,))
    assert message in done.stderr and "Reading" not in done.stderr


def test_python_bills_a_series(place, capfd):
    series = pandas.Series(80.0, pandas.date_range(DAYS[0], "2026-02-28 23:45", freq="15min", tz="Europe/Amsterdam"))
    series["2026-02-10 12:00"] = 105
    done = nettarief.bill(series, operator="Test", capacity="630 kVA", contracted_kw=400, tariffs=place / "tariffs.csv")
    assert done.amount_eur == BILLED and {type(amount) for amount in done.lines["amount_eur"]} == {Decimal}
    assert done.advice["peak"].tolist() == [420] and set(done.findings["severity"]) == {"warning"}
    assert capfd.readouterr() == ("", "")


def test_python_raises_what_the_commands_print(tmp_path):
    with pytest.raises(nettarief.InputError) as raised:
        nettarief.refresh(tmp_path / "absent", tmp_path / "warehouse")
    done = run("refresh", tmp_path / "absent", "--warehouse", tmp_path / "warehouse", expect=(1,))
    assert str(raised.value) in done.stderr
    with pytest.raises(nettarief.UsageError, match="does not go with"):
        nettarief.bill(operator="Liander", capacity="G4", contracted_kw=5)
    with pytest.raises(nettarief.UsageError, match="interval starts as index"):
        nettarief.bill(pandas.Series([1.0]), operator="Liander", capacity="3x25A")
