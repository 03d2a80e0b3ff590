"""The shape of the dbt project, read from its manifest."""

import csv
import json
import os
import re
import subprocess
from collections import defaultdict
from graphlib import TopologicalSorter
from pathlib import PurePosixPath

import pytest

from nettarief.build import subjects
from nettarief.warehouse import marts
from support import BIN, ROOT

LAYERS = [
    *("staging", "reference", "readings", "requests", "register", "metering"),
    *("rules", "pricing", "analysis", "findings", "marts", "metrics"),
]


@pytest.fixture(scope="module")
def manifest(tmp_path_factory):
    place = tmp_path_factory.mktemp("parse")
    environment = os.environ | {"DBT_TARGET_PATH": str(place), "DBT_LOG_PATH": str(place)}
    subprocess.run([BIN / "dbt", "parse"], cwd=ROOT, env=environment, check=True, capture_output=True)
    return json.loads((place / "manifest.json").read_text())


@pytest.fixture(scope="module")
def models(manifest):
    return {name: node for name, node in manifest["nodes"].items() if node["resource_type"] == "model"}


@pytest.fixture(scope="module")
def reads(models):
    """Each pair of a model and one that it reads."""
    return [(one, models[name]) for one in models.values() for name in one["depends_on"]["nodes"] if name in models]


@pytest.fixture(scope="module")
def rules():
    with (ROOT / "seeds/rules/rules.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def folder(model):
    return str(PurePosixPath(model["path"]).parent).removeprefix("intermediate/")


def layer(model):
    return folder(model).split("/")[0]


def test_a_layer_reads_only_those_before_it(reads):
    assert [(a["name"], b["name"]) for a, b in reads if LAYERS.index(layer(a)) < LAYERS.index(layer(b))] == []


def test_no_folders_read_each_other(reads):
    needs = defaultdict(set)
    for reader, read in reads:
        needs[folder(reader)] |= {folder(read)} - {folder(reader)}
    assert next(TopologicalSorter(needs).static_order()).startswith("staging")


def test_only_staging_reads_sources(models):
    assert {layer(model) for model in models.values() if model["sources"]} == {"staging"}


def test_packed_readings_end_in_metering(manifest, models, reads):
    packing = {name for name, macro in manifest["macros"].items() if macro["path"].startswith("macros/readings/")}
    packers = {layer(model) for model in models.values() if packing & set(model["depends_on"]["macros"])}
    assert packers - {"staging"} == {"readings", "metering"}
    plain = {"int_readings__coverage", "int_readings__suspects", "int_readings__electricity_peaks"}
    plain.add("int_readings__electricity_months")
    packed = {model["name"] for model in models.values() if layer(model) == "readings"} - plain
    packed |= {"int_electricity__joint_peaks", "int_electricity__meter_readings", "int_gas__blocks"}
    assert {layer(reader) for reader, read in reads if read["name"] in packed} == {"readings", "metering"}


def test_the_rules_know_nothing_of_patterns_candidates_or_encodings(models):
    rules = [
        model for model in models.values() if folder(model) in ("rules/electricity", "rules/gas", "rules/contracts")
    ]
    foreign = re.compile(r"pattern_id|is_candidate|is_contract_only|\w_second\b")
    assert rules and [model["name"] for model in rules if foreign.search(model["raw_code"])] == []
    assert [model["name"] for model in models.values() if re.search(r"component like", model["raw_code"])] == []


def test_a_published_view_reads_the_same_in_every_dialect(manifest, models):
    """DuckDB runs the SQL that was compiled for Spark."""

    def used(node):
        names = set(node["depends_on"]["macros"]) - {"macro.nettarief.ref"}
        return names.union(*(used(manifest["macros"][name]) for name in names))

    for view in marts.VIEWS:
        own = used(models[f"model.nettarief.{view.partition('.')[2]}"])
        assert [name for name in own if "adapter.dispatch" in manifest["macros"][name]["macro_sql"]] == [], view


def test_the_longest_chain_has_at_most_fifty_models(models):
    parents = {name: set(model["depends_on"]["nodes"]) & models.keys() for name, model in models.items()}
    depth = {}
    for name in TopologicalSorter(parents).static_order():
        depth[name] = 1 + max((depth[parent] for parent in parents[name]), default=0)
    assert max(depth.values()) <= 50


def test_a_subject_has_tables_and_models_and_the_refresh_reads_them_as_dbt_does(manifest, models):
    def by_tag(nodes):
        return {tag: {node["name"] for node in nodes if tag in node["tags"]} for one in nodes for tag in one["tags"]}

    assert by_tag(manifest["sources"].values()) == subjects.tables()
    assert by_tag(models.values()) == {subject: subjects.models([subject]) for subject in subjects.tables()}


def test_every_model_is_described_and_every_mart_has_a_contract(manifest):
    for node in manifest["nodes"].values():
        assert node["description"] or node["resource_type"] not in ("model", "seed"), node["name"]
        if node["schema"] == "marts":
            assert node["contract"]["enforced"]
            assert all(column["description"] for column in node["columns"].values())


def test_every_rule_names_models_and_tests_that_exist(manifest, models, rules):
    tests = {node["name"] for node in manifest["nodes"].values() if node["resource_type"] == "test"}
    unit_tests = {node["name"] for node in manifest["unit_tests"].values()}
    for path in (ROOT / "tests/python").glob("test_*.py"):
        tests |= set(re.findall(r"^def (test_\w+)", path.read_text(), re.MULTILINE))
    for rule in rules:
        assert set() < set(rule["models"].split()) <= {model["name"] for model in models.values()}, rule["rule_id"]
        assert set() < set(rule["tests"].split()) <= tests | unit_tests, rule["rule_id"]
    assert unit_tests <= {name for rule in rules for name in rule["tests"].split()}


def test_a_rule_model_starts_with_its_articles_and_its_grain(models, rules):
    for model in models.values():
        own = [rule for rule in rules if model["name"] in rule["models"].split()]
        assert own or layer(model) != "rules", f"No row of rules.csv names {model['name']}"
        header = re.match(r"(-- ?.*\n)*", model["raw_code"]).group()
        cited = dict(re.findall(r"^-- Rule (\S+): (.*)", header, re.MULTILINE))
        assert list(cited) == [rule["rule_id"] for rule in own], model["name"]
        for rule in own:
            for article in {rule["article"], rule["article_2026"]} - {"none"}:
                assert article in cited[rule["rule_id"]], model["name"]
            assert "\n-- Grain: " in header, model["name"]
