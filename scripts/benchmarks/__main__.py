"""Runs the benchmark, and prints its measurements and ratios as Markdown."""

import argparse
import os
import shutil
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks import baselines, data
from benchmarks.baselines import BIN
from benchmarks.measure import Cost, measure, slowest_models


@dataclass
class Run:
    store: Path
    scale: float
    costs: dict[str, Cost] = field(default_factory=dict)
    profiles: dict[str, str] = field(default_factory=dict)
    ratios: list[str] = field(default_factory=list)

    def size(self, full: int) -> int:
        return max(10, round(full * self.scale))

    def note(self, name: str, cost: Cost) -> Cost:
        print(f"{name}: {cost.wall:.1f} s, {cost.cpu:.1f} CPU s, {cost.memory_gb:.1f} GB", flush=True)
        self.costs[name] = cost
        return cost

    def ratio(self, name: str, value: float, most: float | None = None, least: float | None = None) -> None:
        is_met = value <= most if most else value >= (least or 0)
        target = f"at most {most:g}" if most else f"at least {least:g}"
        self.ratios.append(f"| {name} | {value:.2f} | {target} | {'met' if is_met else 'missed'} |")

    @property
    def warehouse(self) -> Path:
        return self.store / "scratch" / "warehouse"

    def refresh(self, name: str, folder: Path, *flags: str, is_first: bool = True, to: int = 12) -> Cost:
        if is_first:
            shutil.rmtree(self.warehouse, ignore_errors=True)
        period = ["--from", f"{data.YEAR}-01", "--to", f"{data.YEAR}-{to:02}"]
        return self.note(
            name, measure(BIN / "nettarief", "refresh", folder, "--warehouse", self.warehouse, *period, *flags)
        )

    def beyond_demo(self, cost: Cost) -> Cost:
        return cost - self.costs["Demo, second run"]

    def year(self) -> Path:
        return data.generated(self.store, data.parquet_year, self.size(10_000))

    def floor(self) -> Cost:
        if "Floor" not in self.costs:
            readings = self.year() / "electricity_readings"
            baselines.floor(readings)  # Both sides find the files in the page cache.
            self.note("Floor", baselines.floor(readings))
        return self.costs["Floor"]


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
    run.profiles[f"{count:,} connection-years"] = slowest_models(run.warehouse)
    readings, published = run.year() / "electricity_readings", run.warehouse / "nettarief.duckdb"
    peer = baselines.pysam_rate(readings, published, count=100)
    run.ratio(
        f"Connection-years per CPU second over PySAM's {peer:.0f} (sample of 100)", count / first.cpu / peer, least=2.3
    )
    compared, difference = baselines.eeco_difference(readings, published, count=5)
    run.ratio(f"Largest difference in cents from eeco, over {compared} amounts", difference * 100, most=0.501)

    folder = run.store / "scratch" / "growing"
    shutil.copytree(run.year(), folder, copy_function=os.link, ignore=shutil.ignore_patterns("12.parquet"))
    run.refresh("Eleven months, with --memory-limit 1GB", folder, "--memory-limit", "1GB", to=11)
    run.refresh("Eleven months, unchanged", folder, is_first=False, to=11)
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
    run.profiles["gas"] = slowest_models(run.warehouse)
    run.ratio("Gas less the demo, over its floor", run.beyond_demo(whole).wall / floor.wall, most=2.5)


def small(run: Run) -> None:
    count, floor = run.size(6_000_000), run.floor()
    tenth, whole = (
        run.refresh(f"{size:,} small connections", data.generated(run.store, data.small_register, size))
        for size in (count // 10, count)
    )
    run.ratio("Small connections over the floor", whole.wall / floor.wall, most=25)
    run.ratio("Ten times the small connections", whole.wall / tenth.wall, most=12)


def ledger(run: Run) -> None:
    count = run.size(1_000_000)
    month = run.refresh(
        f"One month of {count:,} small connections", data.generated(run.store, data.small_register, count), to=1
    )
    issued = run.note("Issuing that month", measure(BIN / "nettarief", "issue", "--warehouse", run.warehouse))
    run.ratio("Issuing over refreshing", issued.wall / month.wall, most=1)


PARTS: dict[str, Callable[[Run], None]] = {part.__name__: part for part in (parquet, csv, gas, small, ledger)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--store", type=Path, default=Path("benchmark-data"), help="where generated data is kept")
    parser.add_argument("--scale", type=float, default=1, help="a share of the full sizes; the targets assume 1")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS), help="the parts to run")
    arguments = parser.parse_args()
    run = Run(arguments.store.resolve(), arguments.scale)
    shutil.rmtree(run.store / "scratch", ignore_errors=True)
    for part in (demo, *(PARTS[name] for name in arguments.only)):
        part(run)
    run.ratio("Highest peak memory of a refresh, GB", max(cost.memory_gb for cost in run.costs.values()), most=8)
    print("\n| Work | Wall s | CPU s | Peak GB |\n|---|--:|--:|--:|")
    for name, cost in run.costs.items():
        print(f"| {name} | {cost.wall:.1f} | {cost.cpu:.1f} | {cost.memory_gb:.1f} |")
    print("\n| Ratio | Measured | Target | |\n|---|--:|---|---|", *run.ratios, sep="\n")
    for name, profile in run.profiles.items():
        print(f"\nSlowest models for {name}, in seconds: {profile}")


if __name__ == "__main__":
    main()
