"""What the benchmark measures, and its targets."""

import os
import shutil
import time
from collections.abc import Callable

from benchmarks import baselines, data
from benchmarks.baselines import BIN
from benchmarks.measure import measure
from benchmarks.run import Run


def demo(run: Run) -> None:
    folder = run.store / "scratch" / "demo"
    measure(BIN / "nettarief", "init", folder)
    one_model = run.note("One-model dbt project", baselines.one_model_project(run.store / "scratch" / "one"))
    run.refresh("Demo, first run", folder)
    second = run.refresh("Demo, second run", folder, is_first=False)
    run.ratio("Demo over the one-model project", second.wall / one_model.wall, most=5)


def parquet(run: Run) -> None:
    count, floor = run.size(10_000), run.floor()
    tenth = run.refresh(
        f"{count // 10:,} connection-years, Parquet", data.generated(run.store, data.parquet_year, count // 10)
    )
    whole = run.refresh(f"{count:,} connection-years, Parquet", run.year())
    first = run.beyond_demo(whole)
    run.ratio("Parquet less the demo, over the floor", first.wall / floor.wall, most=2.5)
    run.ratio("Ten times the readings", whole.wall / tenth.wall, most=12)
    readings, published = run.year() / "electricity_readings", run.warehouse / "nettarief.duckdb"
    sample, cost = baselines.pysam(readings, published, count=100)
    peer = sample / run.note(f"PySAM, {sample} connection-years", cost).cpu
    run.ratio("Connection-years per CPU second over PySAM's", count / first.cpu / peer, least=2.3)
    compared, difference = baselines.eeco_difference(readings, published, count=5)
    run.ratio(f"Largest difference in cents from eeco, over {compared} amounts", difference * 100, most=0.501)

    least = run.note("Bare query for the billed quantities", baselines.billed_quantities(readings))
    run.ratio("A bare query for the billed quantities, over the floor", least.wall / floor.wall)
    kept = run.note("The same with checks, stored per day", baselines.kept_days(readings, run.store / "scratch"))
    run.ratio("The same with checks, stored per day, over the floor", kept.wall / floor.wall)
    unchanged = run.beyond_demo(run.refresh("The same year, unchanged", run.year(), is_first=False))
    run.ratio("An unchanged refresh less the demo, over the floor", unchanged.wall / floor.wall)
    run.ratio("An unchanged refresh over the first build, both less the demo", unchanged.wall / first.wall)

    folder = run.store / "scratch" / "growing"
    shutil.copytree(run.year(), folder, copy_function=os.link, ignore=shutil.ignore_patterns("12.parquet"))
    time.sleep(2)  # Linking touches the files, and the hash of a file that was just touched is not remembered.
    run.refresh("Eleven months, with --memory-limit 1GB", folder, "--memory-limit", "1GB", to=11)
    os.link(readings / "12.parquet", folder / "electricity_readings/12.parquet")
    added = run.beyond_demo(run.refresh("One more month", folder, is_first=False))
    run.ratio("One more month over the first build, both less the demo", added.wall / first.wall, most=0.25)
    (folder / "electricity_readings/06.parquet").unlink()
    os.link(
        data.generated(run.store, data.corrected_month, count) / "06.parquet",
        folder / "electricity_readings/06.parquet",
    )
    corrected = run.beyond_demo(run.refresh("One corrected file", folder, is_first=False))
    run.ratio("One corrected file over the first build, both less the demo", corrected.wall / first.wall, most=0.25)


def csv(run: Run) -> None:
    count = run.size(1000)
    folder = data.generated(run.store, data.csv_year, count)
    baselines.csv_load(folder / "electricity_readings.csv", run.store / "scratch")
    load = run.note(
        "DuckDB's load of the CSV", baselines.csv_load(folder / "electricity_readings.csv", run.store / "scratch")
    )
    clean = run.beyond_demo(run.refresh(f"{count:,} connection-years, CSV", folder))
    run.ratio("CSV less the demo, over DuckDB's load", clean.wall / load.wall, most=2)
    dutch = run.refresh("The same with semicolons and commas", data.generated(run.store, data.dutch_csv_year, count))
    run.ratio(
        "Semicolons and commas over clean CSV, both less the demo", run.beyond_demo(dutch).wall / clean.wall, most=1.5
    )


def gas(run: Run) -> None:
    count = run.size(40_000)  # As many readings as the electricity year has.
    folder = data.generated(run.store, data.gas_year, count)
    baselines.floor(folder / "gas_readings", "m3")
    floor = run.note("Floor for gas", baselines.floor(folder / "gas_readings", "m3"))
    whole = run.refresh(f"{count:,} gas connection-years, Parquet", folder)
    run.ratio("Gas less the demo, over its floor", run.beyond_demo(whole).wall / floor.wall, most=2.5)


def small(run: Run) -> None:
    count, floor = run.size(6_000_000), run.floor("Floor, before the small connections")
    tenth, whole = (
        run.refresh(f"{size:,} small connections", data.generated(run.store, data.small_register, size))
        for size in (count // 10, count)
    )
    run.ratio("Small connections over the floor", whole.wall / floor.wall, most=25)
    run.ratio("Ten times the small connections", whole.wall / tenth.wall, most=12)
    pages = run.store / "scratch" / "report"
    run.note("Their dashboards", measure(BIN / "nettarief", "report", pages, "--warehouse", run.warehouse))
    run.ratio("Their largest dashboard page, MB", max(page.stat().st_size for page in pages.iterdir()) / 1e6, most=1)


def ledger(run: Run) -> None:
    count = run.size(1_000_000)
    month = run.refresh(
        f"One month of {count:,} small connections", data.generated(run.store, data.small_register, count), to=1
    )
    issued = run.note("Issuing that month", measure(BIN / "nettarief", "issue", "--warehouse", run.warehouse))
    run.ratio("Issuing over refreshing", issued.wall / month.wall, most=1)


PARTS: dict[str, Callable[[Run], None]] = {part.__name__: part for part in (parquet, csv, gas, small, ledger)}
