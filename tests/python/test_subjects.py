"""A refresh passes by the subjects without input. That must never change a mart."""

import shutil
from itertools import combinations

import duckdb
import pytest

from nettarief.build import subjects
from support import Published, plain_dbt, run
from test_spark import MODULES, PERIOD, add_cases

SUBJECTS = subjects.tables()
# Each subject is present in its own two of five builds, so each is once absent beside each other one.
PRESENT_IN = dict(zip(SUBJECTS, combinations(range(5), 2), strict=False))


@pytest.fixture(scope="module")
def place(tmp_path_factory):
    place = tmp_path_factory.mktemp("subjects")
    run("init", place / "input")
    add_cases(place / "input", MODULES)
    run("refresh", place / "input", "--warehouse", place / "warehouse", *PERIOD, expect=(3,))
    return place


def without(place, absent, name):
    """A copy of the input that lacks these tables, and the tables that it has."""
    folder = shutil.copytree(place / "input", place / name)
    files = Published(place / "warehouse").query("select file_name, table_name from marts.fct_input_files")
    for file, table in files:
        if table in absent:
            (folder / file).unlink(missing_ok=True)
    return folder, {table for _, table in files if table not in absent}


@pytest.mark.slow
@pytest.mark.parametrize("build", range(5))
def test_idle_models_would_be_empty(place, build):
    assert len(PRESENT_IN) == len(SUBJECTS)
    absent = {table for subject, builds in PRESENT_IN.items() if build not in builds for table in SUBJECTS[subject]}
    folder, tables = without(place, absent, f"input {build}")
    run("load", folder, "--warehouse", place / "plain", *PERIOD)
    assert plain_dbt(place / "plain", "build", "--resource-type", "seed", "--resource-type", "model").returncode == 0
    with duckdb.connect(str(place / "plain/work/build.duckdb"), read_only=True) as connection:
        built = connection.execute("select schema_name, table_name from duckdb_tables()").fetchall()
        idle = [
            f"{schema}.{name}"
            for schema, name in built
            if name in subjects.models(subjects.absent(tables)) and not name.endswith("_calendar")
        ]
        assert idle
        assert [name for name in idle if connection.execute(f"from {name} limit 1").fetchall()] == []


@pytest.mark.slow
def test_a_subject_that_leaves_is_not_built_and_leaves_nothing_behind(place):
    folder, _ = without(place, SUBJECTS["nettarief_gas"] | SUBJECTS["nettarief_transmission"], "no gas")
    run("refresh", place / "input", "--warehouse", place / "later", *PERIOD, expect=(3,))
    for name in ("later", "first"):
        run("refresh", folder, "--warehouse", place / name, *PERIOD, expect=(3,))
    log = (place / "later/work/logs/dbt.log").read_text().rpartition("Running with dbt")[2]
    assert "int_electricity__classes" in log and "int_gas__" not in log
    later = Published(place / "later")
    assert later.mart("fct_gas_usage_monthly") == []
    assert later.pure_marts() == Published(place / "first").pure_marts()
