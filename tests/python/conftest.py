import os
from itertools import count

import duckdb
import pytest
from hypothesis import settings

from nettarief.inputs.landing.folder import land_folder
from nettarief.warehouse.folder import Warehouse
from support import CATEGORY, EAN, NAME, Published, run, write_csv

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
# On so few rows, Spark spends more on compiling code and on planning anew than either saves.
QUICK_JAVA = "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m -XX:+UseSerialGC"
QUICK_SPARK = "-Dspark.sql.adaptive.enabled=false -Dspark.sql.codegen.wholeStage=false"
os.environ.setdefault("JAVA_TOOL_OPTIONS", f"{QUICK_JAVA} {QUICK_SPARK}")

# These start first, so that the workers end together. Plain dbt needs no skeleton, so one worker alone makes that.
LONGEST = [
    "test_dbt",
    "test_history",
    "test_ledger",
    "example",
    "test_advice",
    "test_budget",
    "test_publishing",
    "test_sent",
    "test_cut_months",
]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a build go to one worker: those of a module, and those of all modules that use `example`."""
    on_example = {item.path for item in items if "example" in item.fixturenames}

    def group(item):
        return "example" if item.path in on_example else item.path.stem

    def turn(item):
        if group(item) in LONGEST:
            return LONGEST.index(group(item))
        return len(LONGEST) if hasattr(item.module, "cases") else len(LONGEST) + 1

    items.sort(key=turn)
    for item in items:
        item.add_marker(pytest.mark.xdist_group(group(item)))


@pytest.fixture(scope="module")
def published(request, tmp_path_factory):
    """The warehouse of the module's `cases`, built in a time zone far from the Dutch one."""
    return request.module.cases.refresh(tmp_path_factory.mktemp("cases"), env={"TZ": "America/New_York"})


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    """The example's warehouse, with a customer whose name is hostile."""
    place = tmp_path_factory.mktemp("example")
    run("init", place / "input")
    work = {"work_id": "H", "ean": EAN, "operator": "Example", "commodity": "gas", "customer": NAME, "kind": "removal"}
    write_csv(
        place / "input/connection_works_2.csv",
        [work | {"work_date": "2026-02-02", "capacity": 6, "category": CATEGORY}],
    )
    return Published(place / "warehouse", run("refresh", place / "input", "--warehouse", place / "warehouse", "--json"))


@pytest.fixture
def read(tmp_path):
    """Lands files, and gives the rows, the faults and the notes. `last` is what was landed."""
    numbers = count()

    def land(files, columns="* exclude (source_row, source_id)"):
        folder = tmp_path / str(next(numbers))
        folder.mkdir()
        for name, content in files.items():
            (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        landed = land.last = land_folder(folder, Warehouse.at(tmp_path / "warehouse"))

        def rows(place, wanted):
            return duckdb.execute(f"select {wanted} from '{landed.folder / place}/*.parquet' order by all").fetchall()

        found = [row for source in landed.sources if source.row_count for row in rows(source.rows_folder, columns)]
        faults = [
            row
            for source in landed.sources
            if source.fault_count
            for row in rows(source.faults_folder, "source_row, problem")
        ]
        return found, faults + [note.message for receipt in landed.receipts for note in receipt.notes]

    return land
