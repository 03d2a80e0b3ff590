"""Spark gives the same marts as DuckDB, row for row: on the example and the worked cases of every subject."""

import importlib
import shutil

import duckdb
import pyarrow.csv
import pyarrow.parquet
import pytest

from cluster import running_cluster
from support import Published, run

SUBJECTS = "electricity gas transmission tariff_setting advice accounting works households received faults time_of_use"
MODULES = [f"test_{subject}" for subject in SUBJECTS.split()]
PERIOD = ["--from", "2025-12", "--to", "2026-12"]


def add_cases(folder, modules):
    for module in modules:
        importlib.import_module(module).cases.write(folder / module)


def assert_equal_on_both_engines(place, *spark_flags):
    built = {}
    for engine, flags in {"duckdb": (), "spark": ("--engine", "spark", *spark_flags)}.items():
        done = run("refresh", place / "input", "--warehouse", place / engine, *PERIOD, *flags, expect=(0, 3))
        built[engine] = Published(place / engine, done)
    assert built["spark"].done.returncode == built["duckdb"].done.returncode
    expected, found = built["duckdb"].marts(), built["spark"].marts()
    assert found.keys() == expected.keys()
    for name, rows in expected.items():
        assert found[name] == rows, name
        lake = f"select * from '{place}/spark/lakehouse/{name}/*.parquet' order by all"
        assert duckdb.execute(lake).fetchall() == rows, name
    types = "select table_name, column_name, data_type from duckdb_columns() where schema_name = 'marts' order by all"
    assert built["spark"].query(types) == built["duckdb"].query(types)
    return expected


@pytest.fixture(scope="module")
def place(tmp_path_factory):
    place = tmp_path_factory.mktemp("engines")
    run("init", place / "input")
    add_cases(place / "input", MODULES)
    (place / "input/acknowledgements.csv").write_text("finding_id,reason\nF0,It has gone since\n")
    # Clean Parquet is read by the engine itself, here as pandas writes it: nanoseconds and floats.
    text = place / "input/electricity_readings/bakery.csv"
    types = {"ean": pyarrow.string(), "start": pyarrow.timestamp("ns", "UTC")}
    table = pyarrow.csv.read_csv(text, convert_options=pyarrow.csv.ConvertOptions(column_types=types))
    pyarrow.parquet.write_table(table, text.with_suffix(".parquet"))
    text.unlink()
    run("refresh", place / "input", "--warehouse", place / "duckdb", *PERIOD, expect=(3,))
    run("issue", "--through", "2026-01", "--date", "2026-02-05", "--warehouse", place / "duckdb", expect=(0, 3))
    shutil.copytree(place / "duckdb/ledger", place / "spark/ledger")
    return place


@pytest.mark.spark
def test_a_cluster_builds_every_mart_as_duckdb_does(place, tmp_path):
    with running_cluster(tmp_path) as cluster:
        marts = assert_equal_on_both_engines(place, "--spark-master", cluster.url)
        status = cluster.status()
    assert [application["name"] for application in status["completedapps"] + status["activeapps"]] == ["nettarief"]
    assert all(list((tmp_path / worker).glob("app-*")) for worker in ("one", "two"))
    assert [name for name, rows in marts.items() if not rows] == []


@pytest.mark.spark_local
def test_local_spark_follows_new_and_removed_files(place):
    if not (place / "spark/nettarief.duckdb").exists():
        assert_equal_on_both_engines(place)
    (place / "input/electricity_readings/joinery.csv").unlink()
    shutil.copy(place / "input/electricity_readings/school.csv", place / "input/electricity_readings/again.csv")
    assert_equal_on_both_engines(place)
