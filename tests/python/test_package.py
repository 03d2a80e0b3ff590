"""The project as a dbt package, in a host that has the example as tables. Later tests change those tables."""

import json
import sys
from decimal import Decimal
from itertools import zip_longest

import duckdb
import pytest

from host import Host
from support import run

COLD_STORE, STEEL_WORKS = "879999900000000048", "879999900000000086"
# These name a file, or count its rows.
PLACES = (
    "finding_id tariff_source peak_file figures_from source source_name source_row input_place message models tests"
)


def example_host(place):
    run("init", place / "input")
    return Host(place, place / "input")


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    host = example_host(tmp_path_factory.mktemp("package"))
    assert "WARNING" not in host.dbt("build")
    return host


@pytest.mark.package
def test_the_marts_are_those_of_the_command_line(host):
    first_differences = {}
    for name in host.expected.marts().keys() - {"fct_input_files", "fct_checks"}:
        rows = f"select columns(lambda c: c not in {PLACES.split()}) from {{}}.{name} order by all"
        pairs = zip_longest(host.query(rows.format("main_nettarief_marts")), host.expected.query(rows.format("marts")))
        if differing := [(hosts, ours) for hosts, ours in pairs if hosts != ours]:
            first_differences[name] = differing[0]
    assert not first_differences
    total = "select sum(amount_eur) from marts.{}"
    assert host.query(total.format("network_costs")) == host.expected.query(total.format("fct_charges"))


@pytest.mark.package
def test_the_host_keeps_what_is_its_own(host):
    assert host.query("from marts.dim_dates") == [("BARREL",)]
    tables = "select table_name from information_schema.tables where table_schema in ('main', 'marts') order by 1"
    assert host.query(tables) == [("dim_dates",), ("network_costs",), ("units",)]
    manifest = json.loads((host.folder / "target/manifest.json").read_text())
    assert not [name for name in manifest["macros"] if name.startswith("macro.nettarief.materialization")]
    assert not [name for name in manifest["nodes"] if name.startswith("operation.")]


@pytest.mark.package
def test_the_readings_have_a_freshness(host):
    said = host.dbt("source", "freshness", "--vars", "nettarief_reading_hours: 1")
    results = json.loads((host.folder / "target/sources.json").read_text())["results"]
    newest = {one["unique_id"].rpartition(".")[2]: one["max_loaded_at"] for one in results}
    assert newest.keys() == {"electricity_readings", "gas_readings"}, said
    assert newest["electricity_readings"].startswith(("2026-12-31T22:45", "2026-12-31T17:45"))


@pytest.mark.package
def test_named_subjects_get_the_same_charges_and_the_others_a_warning(host):
    """Between them, this and the host with models leave out every subject. MetricFlow reads the usual target path."""
    flags = "--vars", "{nettarief_subjects: [gas, requests, transmission, works], nettarief_schema_prefix: part}"
    host.dbt("build", "--select", "package:nettarief", "--target-path", "part", *flags)
    periodic = "select account_id, month, component, sum(amount_eur) from {}.fct_charges where commodity = 'gas'"
    whole, part = (
        f"{periodic.format(name)} group by all order by all" for name in ("main_nettarief_marts", "part_marts")
    )
    assert host.query(part) == host.query(whole) != []
    unbilled = host.query("select message from part_marts.fct_findings where code = 'unknown_file'")
    assert ("Table metering.electricity_readings is not billed. Add electricity to nettarief_subjects.",) in unbilled


CHARGES = "operator", "category", "component"
METRICS = {
    "network_charges_eur": ("sum(amount_eur)", "fct_charges", CHARGES),
    "network_overrun_eur": ("sum(overrun_eur)", "fct_revenue_monthly", CHARGES),
    "network_energy_kwh": ("sum(offtake_kwh)", "fct_usage_monthly", CHARGES[:2]),
    "network_peak_kw": ("max(peak_kw)", "fct_usage_monthly", CHARGES[:2]),
    "network_contracted_kw": ("sum(contracted_kw)", "fct_usage_monthly", CHARGES[:2]),
    "network_gas_m3": ("sum(offtake_m3)", "fct_gas_usage_monthly", CHARGES[:2]),
    "network_open_findings": ("count(*)", "fct_findings", CHARGES[:1]),
    "network_invoiced_eur": ("sum(amount_eur)", "fct_invoice_lines", CHARGES),
}


@pytest.mark.package
@pytest.mark.parametrize("metric", METRICS)
def test_a_metric_equals_the_sql_on_the_marts(host, metric):
    measure, mart, groups = METRICS[metric]
    if mart == "fct_invoice_lines":  # A host has no ledger, so some charges stand in for one.
        lines = "select operator, category, component, month, amount_eur from fct_charges where month < '2026-03-01'"
        host.query(f"create or replace table main_nettarief_marts.lines as {lines}")
        host.query("create or replace view main_nettarief_marts.fct_invoice_lines as from main_nettarief_marts.lines")
    expected = host.query(f"select month::text, {', '.join(groups)}, {measure} from {mart} group by all")
    found = host.metrics(metric, "metric_time__month", *groups)
    assert any(row[-1] for row in expected)
    assert {(row[0] and row[0][:10], *row[1:-1]): row[-1] and Decimal(row[-1]) for row in found} == {
        row[:-1]: row[-1] for row in expected
    }


@pytest.mark.package
def test_a_changed_reading_changes_the_bill_and_bad_rows_are_findings(host):
    of_the_peak = f"ean = '{COLD_STORE}' and start = '2026-01-02 17:45+01'"
    host.query(f"""
        update metering.electricity_readings set kwh = 125.0005 where {of_the_peak};
        update metering.electricity_readings set kwh = -1 where ean = '{COLD_STORE}' and start = '2026-02-02 12:00+01';
        insert into metering.electricity_readings (ean, start, kwh) values
            ('{COLD_STORE}', '2026-03-02 12:00+01', 7), ('{COLD_STORE}', '2026-04-02 12:07+02', 7);
        update metering.electricity_connections set capacity = 'big' where ean = '{STEEL_WORKS}';
        insert into metering.electricity_connections (ean, operator, valid_from, valid_to, capacity, grid_level) values
            ('spelled', 'Liander', '2020-01-01', '9999-12-31', '3 X 25 a', 'ls'),
            ('undated', 'Liander', null, null, '3x25A', null),
            ('unclear', 'Liander', '2020-01-01', null, '1.250 kVA', 'MS');
        alter table metering.electricity_connections add column contractd_kw int
    """)
    host.dbt("build")
    peak = f"select quantity from fct_charges where account_id = '{COLD_STORE}' and component = 'peak_month'"
    assert host.query(f"{peak} and month = '2026-01-01'") == [(Decimal("500.004"),)]
    messages = "\n".join(" ".join(row) for row in host.query("select code, message from fct_findings"))
    for part in (
        'unusable_reading metering.electricity_readings, column kwh: "-1.0" is outside 0 to 5000000',
        "unusable_reading metering.electricity_readings, column start: it is not the start of a quarter-hour",
        "the first is 2026-03-02 12:00, in metering.electricity_readings and metering.electricity_readings.",
        'column capacity: "big" is not a capacity',
        "column valid_from: it is empty; fill it in",
        "unknown_column Table metering.electricity_connections has columns that are not read: contractd_kw.",
    ):
        assert part in messages
    accounts = f"('spelled', 'undated', 'unclear', '{STEEL_WORKS}')"
    billed = (
        f"select account_id, category, max(month)::text from fct_charges where account_id in {accounts} group by all"
    )
    assert host.query(billed) == [("spelled", "3x25A", "2026-12-01")]


@pytest.mark.package
def test_a_wrong_type_or_setting_is_named(host):
    host.query("""
        alter table metering.electricity_readings alter start type timestamp;
        alter table metering.gas_connections alter valid_from type varchar;
        alter table metering.tariffs drop column unit
    """)
    said = host.dbt("run", "--select", "nettarief.staging", "--vars", "nettarief_last_month: May", expect=(1,))
    assert (
        "metering.electricity_readings, column start: its type is timestamp, and nettarief needs timestamp with" in said
    )
    assert "metering.gas_connections, column valid_from: its type is varchar, and nettarief needs date" in said
    assert "metering.tariffs has no column unit" in said
    assert 'Set nettarief_last_month under vars to a month from 2009 to 2098, such as "2026-03"' in said


ON_SPARK = """
import pathlib, sys, yaml
from dbt.cli.main import dbtRunner
from pyspark.sql import SparkSession

settings = yaml.safe_load(open("profiles.yml"))["host"]["outputs"]["spark"]["server_side_parameters"]
spark = SparkSession.builder.master("local[2]").config(map=settings | {"spark.driver.memory": "4g"}).getOrCreate()
spark.sql("create database metering")
for file in pathlib.Path("tables").iterdir():
    spark.read.parquet(str(file)).write.saveAsTable(f"metering.{file.stem}")
if not dbtRunner().invoke(["build", "--target", "spark"]).success:
    sys.exit(1)
spark.table("marts.network_costs").write.parquet("costs")
"""


@pytest.mark.spark_local
def test_a_host_on_spark_gets_the_same_charges(tmp_path):
    host = example_host(tmp_path)
    (host.folder / "tables").mkdir()
    for (name,) in host.query("select table_name from duckdb_tables()"):
        host.query(f"copy metering.{name} to '{host.folder}/tables/{name}.parquet'")
    (host.folder / "on_spark.py").write_text(ON_SPARK)
    host.call(sys.executable, "on_spark.py")
    expected = (
        "select account_id, month, component, sum(amount_eur), max(peak_at_utc) from marts.fct_charges group by all"
    )
    found = duckdb.execute(f"from '{host.folder}/costs/*.parquet' order by all").fetchall()
    assert found == host.expected.query(f"{expected} order by all")
