"""The project as a dbt user meets it: load, then plain dbt at the root."""

import json

import duckdb
import pytest

import write_subjects
from support import plain_dbt, run

# Together with doubling every table, these break every invariant that a dbt test guards.
DAMAGE = """
    delete from intermediate.int_billing__priced where month > '2026-03-01'
        and rate_id in (select rate_id from intermediate.int_billing__rates where segment = 'small');
    update intermediate.int_billing__priced set last_day = last_day + 40 where component = 'energy';
    update intermediate.int_billing__priced set quantity = quantity + 1 where component = 'energy';
    update intermediate.int_billing__priced set pattern_id = 'lost' where component = 'peak_month';
    update marts.fct_revenue_monthly set rule_id = 'no.such_rule';
    update marts.fct_findings set severity = null, message = null;
    update marts.fct_cost_allocation set allocated_eur = allocated_eur + 1;
    create table marts.rules as from marts.dim_rules;
    create table marts.dates as from marts.dim_dates;
    create or replace view marts.dim_rules as from marts.rules;
    create or replace view marts.dim_dates as from marts.dates;
    update marts.rules set models = null, tests = null;
    create table marts.accounts as from marts.dim_accounts;
    create table marts.components as from marts.dim_components;
    create or replace view marts.dim_accounts as from marts.accounts;
    create or replace view marts.dim_components as from marts.components;
    create or replace view marts.fct_invoice_vat as select 1 as invoice_id;
    insert into intermediate.int_billing__added (account_id) values ('nobody');
"""


@pytest.fixture(scope="module")
def place(tmp_path_factory):
    place = tmp_path_factory.mktemp("dbt")
    run("init", place / "input")
    run("load", place / "input", "--warehouse", place)
    return place


def dbt(place, *arguments):
    done = plain_dbt(place, *arguments)
    assert (place / "target/run_results.json").exists(), done.stdout
    results = json.loads((place / "target/run_results.json").read_text())["results"]
    return done, {result["unique_id"]: result["status"] for result in results}


@pytest.fixture(scope="module")
def manifest(place):
    done, statuses = dbt(place, "build")
    assert done.returncode == 0, done.stdout[-4000:]
    assert "WARNING" not in done.stdout
    assert any(name.startswith("unit_test.") for name in statuses)
    return json.loads((place / "target/manifest.json").read_text())


def test_a_model_that_describes_columns_describes_all_that_it_has(place, manifest):
    described = {node["name"]: list(node["columns"]) for node in manifest["nodes"].values() if node["columns"]}
    with duckdb.connect(str(place / "work/build.duckdb"), read_only=True) as connection:
        query = """
            select table_name, list(column_name order by column_index) from duckdb_columns()
            where schema_name = 'intermediate' and table_name in ? group by all
        """
        built = dict(connection.execute(query, [list(described)]).fetchall())
    assert "int_billing__items" in built
    assert built == {name: described[name] for name in built}


def test_what_a_host_knows_of_the_subjects_is_current(place, manifest):
    written = write_subjects.subject_macros(manifest, place / "work/build.duckdb")
    assert write_subjects.TARGET.read_text(encoding="utf-8") == written, "Run `make docs`"


def test_every_data_test_can_fail(place, manifest):
    with duckdb.connect(str(place / "work/build.duckdb")) as connection:
        connection.execute(DAMAGE)
        tables = "select schema_name || '.' || table_name from duckdb_tables() where estimated_size < 100000"
        for (table,) in connection.execute(tables).fetchall():
            connection.execute(f"insert into {table} select * from {table}")
    _, statuses = dbt(place, "test", "--exclude-resource-type", "unit_test")
    verdicts = {name: status for name, status in statuses.items() if name.startswith("test.")}
    assert verdicts
    assert {name: status for name, status in verdicts.items() if status != "fail"} == {}
