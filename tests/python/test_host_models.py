"""A host whose inputs are its own models, several refs deep, and which builds only electricity."""

import json

import pytest

from host import Host
from nettarief.warehouse import marts

pytestmark = pytest.mark.package


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    host = Host(tmp_path_factory.mktemp("models"), project="host_with_models")
    host.said = host.dbt("build")
    host.results = json.loads((host.folder / "target/run_results.json").read_text())["results"]
    return host


def charges(host):
    return {name: str(amount) for name, amount in host.query("select component, amount_eur from fct_charges")}


def test_one_build_on_an_empty_database_bills_the_hosts_readings_at_its_rates(host):
    assert charges(host)["energy"] == "149395.20"  # 2,976 x 25.1 kWh x 2.00
    assert charges(host)["contracted_capacity"] == "809.12"  # 400 kW x 24.2737 / 12
    assert "nettarief.marts.billing.fct_charges" in host.dbt("ls", "--select", "quarters+", "--resource-type", "model")


def test_a_host_replaces_a_rule_and_adds_items(host):
    assert charges(host)["peak_month"] == "303.00"  # 100.4 kW, rounded up
    own = "select customer, line_ref, amount_eur::text, vat_rate::text from fct_charges where component = 'own_charge'"
    assert host.query(own) == [("Plant", "Transformer rent", "210.00", "0.21")]  # 310 a month x 21/31


def test_other_subjects_are_not_built_and_their_marts_are_there(host):
    built = [result["unique_id"] for result in host.results]
    assert [name for name in built if "int_gas__" in name or "int_transmission__" in name] == []
    tables = "select table_name from information_schema.tables where table_schema = 'main_nettarief_marts'"
    assert {name for (name,) in host.query(tables)} == set(marts.declared())
    assert host.query("select count(*) from fct_reference_prices") == [(0,)]


def test_an_implausible_rate_warns(host):
    statuses = {result["unique_id"].split(".")[2]: result["status"] for result in host.results}
    assert (statuses["values_are_plausible"], statuses["seeds_are_plausible"]) == ("warn", "pass")


@pytest.mark.parametrize(
    ("setting", "complaint"),
    [
        ("nettarief_rules: {peaks: whole_peaks}", "The models that can be replaced are"),
        ("nettarief_subjects: [water]", "The subjects are"),
        ("nettarief_tariffs: main.nowhere", "which does not exist"),
        ("nettarief_tariffs_columns: {rate: price}", "maps rate to price"),
    ],
)
def test_a_wrong_variable_is_named(host, setting, complaint):
    assert complaint in host.dbt("run", "--select", "stg_billing__tariffs", "--vars", setting, expect=(1, 2))
