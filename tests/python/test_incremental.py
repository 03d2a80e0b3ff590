"""After any history of late, corrected and deleted files, a refresh equals a first build."""

import random
from datetime import timedelta
from decimal import Decimal

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from nettarief.core.hashes import signature
from nettarief.inputs.landing.folder import land_folder
from nettarief.inputs.landing.land import landed_files
from nettarief.inputs.rows.receipts import Receipt
from nettarief.warehouse.folder import Warehouse
from support import Portfolio, Published, intervals, run, write_csv

PERIOD = ["--from", "2026-03", "--to", "2026-04"]
STARTS = intervals("2026-03-01", "2026-04-30")
EANS = ["a", "b", "c", "d"]
chance = random.Random(11)


def register(grouped):
    cases = Portfolio("2026-03", "2026-04")
    cases.add("electricity_groups", group_id="group", valid_from="2026-03-01", contracted_kw=700)
    for ean in EANS:
        group = "group" if ean in grouped else ""
        row = {"operator": "Stedin", "contracted_kw": 380, "grid_level": "MS", "group_id": group}
        sold = chance.choice(STARTS).date()
        cases.electricity(ean, "630 kVA", valid_to=sold - timedelta(days=1), customer="Seller", **row)
        cases.electricity(ean, "630 kVA", sold, customer="Buyer", **row)
    return cases


def deliver(path, eans, starts, revision):
    rows = [
        {"ean": ean, "start": start, "kwh": Decimal(chance.randrange(100_000)).scaleb(-3), "revision": revision}
        for ean in eans
        for start in starts
    ]
    if path.suffix == ".parquet":
        pq.write_table(pa.Table.from_pylist(rows), path)
    else:
        write_csv(path, rows)


def change_something(readings):
    files = sorted(readings.iterdir())
    first = chance.randrange(len(STARTS))
    starts = STARTS[first : first + chance.choice([1, 50, 900])]
    off_grid = [start + timedelta(minutes=7) for start in starts[: chance.randrange(2)]]
    spell = chance.sample(EANS, 2), starts + off_grid, chance.randrange(3)
    match chance.choice(["late", "late", "corrected", "deleted", "renamed"]):
        case "late":
            deliver(readings / f"late{first}{chance.choice(['.csv', '.parquet'])}", *spell)
        case "corrected":
            deliver(chance.choice(files), *spell)
        case "deleted":
            chance.choice(files).unlink()
        case "renamed":
            file = chance.choice(files)
            file.rename(file.with_stem(f"moved{first}"))


def refresh(place, name):
    done = run("refresh", place / "input", "--warehouse", place / name, *PERIOD, "--force", expect=(0, 3))
    return Published(place / name, done)


@pytest.mark.slow
def test_any_history_equals_a_first_build(tmp_path):
    readings = tmp_path / "input" / "electricity_readings"
    readings.mkdir(parents=True)
    for number, first in enumerate(range(0, len(STARTS), 500)):
        deliver(readings / f"{number}{['.csv', '.parquet'][number % 2]}", EANS, STARTS[first : first + 500], 0)
    for round_number in range(3):
        register(chance.sample(EANS, 2)).write(tmp_path / "input")
        for _ in range(8):
            change_something(readings)
        kept = refresh(tmp_path, "kept")
        if round_number:
            assert kept.pure_marts() == refresh(tmp_path, f"first{round_number}").pure_marts()
    assert "unusable_reading" in {code for ean in EANS for code in kept.codes(ean)}

    # With every landed reading spoilt, a refresh can only succeed if it reads none of them.
    before = kept.pure_marts()
    landing = tmp_path / "kept/work/landing"
    for landed in (landing / "electricity_readings").rglob("*.parquet"):
        schema = pq.read_schema(landed)
        pq.write_table(schema.empty_table(), landed)
    for path in (landing / "receipts").iterdir():
        receipt = Receipt.read(path)
        receipt.stamps = [signature(file)[:2] for source in receipt.sources for file in landed_files(source, landing)]
        receipt.save(path)
    assert refresh(tmp_path, "kept").pure_marts() == before
    with duckdb.connect(str(tmp_path / "kept/work/build.duckdb"), read_only=True) as build:
        assert build.execute("select count(*) from raw.electricity_readings").fetchone() == (0,)
        filled = "select table_name from duckdb_tables() where schema_name != 'seeds' and estimated_size > 0"
        stored = build.execute(filled).fetchall()
    assert stored
    assert all(name.startswith("int_readings__") for (name,) in stored)


def test_only_new_and_changed_files_are_read(tmp_path):
    warehouse, folder = Warehouse.at(tmp_path / "warehouse"), tmp_path / "input"
    for name in "ab":
        deliver(folder / f"electricity_readings_{name}.csv", [name], STARTS[:4], 0)
    assert len(land_folder(folder, warehouse).files_read) == 2
    (folder / "electricity_readings_a.csv").touch()
    assert land_folder(folder, warehouse).files_read == []
    deliver(folder / "electricity_readings_b.csv", ["b"], STARTS[:4], 0)
    assert land_folder(folder, warehouse).files_read == ["electricity_readings_b.csv"]
    assert len(list(warehouse.landing.rglob("rows.parquet"))) == 2
