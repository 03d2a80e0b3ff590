"""Every expectation is shown failing: those on input and marts warn, those on seeds stop publication."""

import csv
import re
import shutil
import subprocess
import sys

import pytest

from rates import add_electricity_rates
from support import ROOT, Portfolio, intervals, run

with (ROOT / "seeds/rules/expectations.csv").open() as file:
    IS_BLOCKING = {row["check_id"]: row["on_failure"] == "stop" for row in csv.DictReader(file)}

cases = Portfolio("2026-01", "2026-02")
add_electricity_rates(cases)
cases.rate("capacity", "small", 7294, "EUR/kW/year", "2026-01-01", operator="Stedin")
cases.electricity("house", "3x25A", operator="Stedin")
cases.rate("energy", "MS", 19.8, "EUR/kWh")
cases.rate("metering", "large", 90000, "EUR/year")
cases.add("parameters", name="ms_limit_kw", valid_from="2026-01-01", value=1500000)
cases.electricity("plant", "630 kVA", contracted_kw=1400)
cases.load("plant", "2026-01-01", "2026-01-31", 0.2)
cases.load("plant", "2026-02-01", "2026-02-28", 200)
cases.add("gas_calorific_values", station="S", month="2026-01", mj_per_m3=9.77)
cases.gas("boiler", "G65", telemetry=True, contracted_m3h=900)
for start in intervals("2026-01-01", "2026-12-31", 60, hour=6):
    cases.add("gas_profile_fractions", profile="G1A", start=start.isoformat(), fraction="0.01")
cases.add("parameters", name="month_multiplier", valid_from="2026-01-01", value=2)
cases.add("parameters", name="day_multiplier", valid_from="2026-01-01", value=4)
cases.add("transmission_revenues", year=2026, allowed_revenue_eur=1_000_000)
for direction in ("entry", "exit"):
    cases.add("transmission_points", year=2026, point_id="P", direction=direction, kind="industry", forecast_kwh_h=1000)
    cases.add("transmission_reference_prices", year=2026, direction=direction, price=100)

# File, text in it, and a slip of the pen.
SLIPS = [
    ("rules/cost_carriers.csv", ",0.84,", ",0.48,"),
    ("rules/seasonal_factors.csv", "month,7,0.555", "month,7,9.555"),
    ("rules/gas_month_factors.csv", "1,0.3,", "1,3,"),
    ("calendar/peak_weights.csv", "working_day,1,1,0.7,", "working_day,1,1,7,"),
    ("calendar/peak_weights.csv", "working_day,1,2,0.7,2025", "working_day,1,2,0.7,2024"),
    ("rules/vat_rates.csv", "periodic,0.09", "periodic,9"),
    ("rules/electricity_small_categories.csv", "false,50,", "false,5000,"),
    ("operators/operator_tariffs.csv", ",72.94,", ",7294,"),
]


def test_implausible_input_and_charges_warn(published):
    failed = published.texts("select check_id from marts.fct_checks where not passed")
    assert set(failed) == {check for check, blocks in IS_BLOCKING.items() if not blocks}
    assert any(
        "Stedin capacity small from 2026-01-01: 99." in text for text in published.findings(None, "implausible_value")
    )


@pytest.mark.slow
def test_implausible_seeds_stop_publication(published, tmp_path):
    for part in ("scripts", "models", "macros", "seeds", "scenarios", "tests/dbt"):
        shutil.copytree(ROOT / part, tmp_path / part)
    for part in ("dbt_project.yml", "profiles.yml"):
        shutil.copy(ROOT / part, tmp_path)
    for name, right, wrong in SLIPS:
        seed = tmp_path / "seeds" / name
        assert right in seed.read_text()
        seed.write_text(seed.read_text().replace(right, wrong, 1))
    before = (published.folder / "nettarief.duckdb").read_bytes()
    command = ["refresh", published.folder.parent / "input", "--warehouse", published.folder, *cases.period]
    message = run(*command, expect=[1], env={"PYTHONPATH": str(tmp_path / "scripts")}).stderr
    assert set(re.findall(r"\(check (\w+)\)", message)) == {check for check, blocks in IS_BLOCKING.items() if blocks}
    assert (published.folder / "nettarief.duckdb").read_bytes() == before


def test_the_audit_leaves_spark_alone(tmp_path):
    """This stand-in ends the program on import, as Spark does under `python -c`."""
    (tmp_path / "pyspark.py").write_text("raise SystemExit(0)")
    script = "from nettarief.warehouse import expectations; expectations.start(); print('started'); import pyspark"
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "started\n"), done.stderr
